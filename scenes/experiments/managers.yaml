# One central manager against one for each drone
format: 1
name: managers
scenes: [scene1, scene2, scene3, scene4, scene5, scene6]
conditions: [I, II]
checkers: [knowledge, state]
set: {manager.mode: [central, per-drone]}
seeds: 5
