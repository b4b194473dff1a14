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
  solitary:
    title: A smooth solitary wave with linear dispersion
    wave:
      u0: 4 - 3 / cos(atan(sinh(x / 2)) / 3)^2  # exact for a height of 2 kappa / 3
      interval: [-40, 40]
      error: 1e-4
    period: 80
    kappa: 1.5
    t_end: 12
    frames: 41
    formula: solitary-wave
  two-humps:
    title: Two smooth humps on a circle, from a demo of the Firedrake library
    wave:
      u0: 0.2 * sech(x - 403/15) + 0.5 * sech(x - 203/15)
      interval: [0, 40]
      n: 400
    period: 40
    t_end: 100
    formula: fourier
  circle:
    title: A pair collides again and again round a circle
    p: [-1, 1]
    x: [2, -2]
    period: 10
    t_end: 24
    frames: 201
    formula: repeated-collisions
