# config/README.md describes every key.

examples:
  example1:
    p: [1, 2, 3]
    x: [14, 9, 4]
    delta: 1
    steps: 27
    snapshots: [0, 9, 18, 27]
  example2:
    p: [-2, 5]
    x: [2 + log(10), 2]
    delta: 0.1
    steps: 12
    snapshots: [0, 4, 8, 12]
  example3:
    p: [-2, 5]
    x: [2 + log(10), 2]
    delta: {0: 0.1, 5: 0.02}
    steps: 10

cases:
  overtaking:
    title: A fast peakon overtakes a slow one
    p: [1, 3]
    x: [5, -5]
    t_end: 10
    formula: phase-shifts
  collision:
    title: The antisymmetric collision
    p: [-1, 1]
    x: [5, -5]
    t_end: 12
    formula: collision-time
  hump:
    title: A smooth hump breaks into peakons
    wave:
      u0: 3 * (exp(x) * atan(exp(-x)) + exp(-x) * atan(exp(x)) - 1)  # u - u'' = 3 sech² x
      interval: [-7, 7]
      n: 400
    t_end: 24
    formula: soliton-train
