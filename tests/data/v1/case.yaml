title: Three peakons, with a change of step
p: [3, 1, 2]
x: [4, 14, 7 + log(exp(2))]
variables: paper
delta: {0: 0.5, 2: 1}
steps: 5
every: 2
