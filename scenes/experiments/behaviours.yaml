# Whether the paper's finding holds for other kinds of drone
format: 1
name: behaviours
scenes: [scene1, scene2, scene3, scene4, scene5, scene6]
conditions: [I]
behaviours: [pheromone, solo, broadcast, nearest, smooth, assign, patrol, still]
checkers: [knowledge, state, periodic]
seeds: 10
