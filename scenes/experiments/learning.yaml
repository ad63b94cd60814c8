# The paper's twin against one that learns
format: 1
name: learning
scenes: [scene1, scene2, scene3, scene4, scene5, scene6]
conditions: [I, II]
twins: [replica, learning]
checkers: [knowledge]
seeds: 10
