# The paper's comparison of checkers: its Figures 12, 13, 15 and 16, and Table 3
format: 1
name: paper
scenes: [scene1, scene2, scene3, scene4, scene5, scene6]
conditions: [I, II]
checkers: [knowledge, state, action, action-fine]
seeds: 5
steps: 1000
