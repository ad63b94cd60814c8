# T3: drones that make their own choices
format: 1
title: "T3: drones that make their own choices"
scene: scene4
set: {threats: none, threats.agent_noise: true, manager.checker: none}
view: knowledge
control: manager.checker
figures: [object_error, deviation, updates]
watch: >
  Model and data are perfect here. But a drone with several objects or helpers to choose from picks
  one at random, and its twin throws its own dice. Watch the difference between the pheromone graphs.
pause_at: 60
then: >
  Every object is exactly where the twin thinks, yet the drones have learned different links, and the
  deviation is above 0.1. No better model could prevent this.
expect: {object_error: 0, knowledge: [10, 1000], deviation: [0.1, 1]}
try:
  ask: Set Checker to knowledge, which measures just this difference, and press Reset.
  set: {manager.checker: knowledge, manager.threshold: 5}
  then: Seven updates hold the difference down, and the deviation falls to about 0.02.
  expect: {updates: 7, knowledge: [0, 5], deviation: [0.015, 0.025]}
