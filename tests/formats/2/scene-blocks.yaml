format: 2
name: "blocks"
time: 9
threats: {walk_noise: true}
manager: {checker: regret, threshold: 0.3, twin: ensemble, members: 5}
drones:
  - {id: 0, x: 10, y: 10}
  - {id: 1, x: 14, y: 12}
  - {id: 4, x: 30, y: 30}
objects:
  - {id: 2, x: 12, y: 11, heading: 90}
pheromones: |
  0 1 1.9
  1 4 1e-05
messages: |
  4 0 2 8
