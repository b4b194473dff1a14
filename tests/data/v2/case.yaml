cases:
  ring:
    table: peakons.txt
    columns: [label, p, x]
    period: 20
    alpha: 2
    t_end: 3
    frames: 3
    x_range: [-10, 10]
  ripple:
    wave: {u0: "max(0.1, sin(x))", interval: [0, 2*pi], n: 8}
    period: 2*pi
    kappa: 0.3
    t_end: 1
    frames: 2
