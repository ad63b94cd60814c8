# The paper's comparison of update strategies: its section 6.4, and Figures 10 and 11
format: 1
name: update-study
scenes: [scene1, scene2, scene3, scene4, scene5, scene6]
conditions: [I]
seeds: 10
update_study: {starts: 30, latest_start: 900, apart: 50, scored: 50, example_start: 269}
