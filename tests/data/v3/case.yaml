cases:
  asked:
    wave: {u0: exp(-x^2), interval: [-8, 8], error: 1e-2}
    t_end: 1
    frames: 2
    x_range: [-4, 4]
