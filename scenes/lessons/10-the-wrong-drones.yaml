# A twin of the wrong drones
format: 1
title: A twin of the wrong drones
scene: scene4
set: {threats: none, threats.hidden.behaviour: assign}
speed: 8
control: model.behaviour
figures: [deviation, error, updates]
watch: >
  The physical drones have new software, assign: they share out the targets by a common plan. The twin
  still simulates the old behaviour, pheromone, and nothing else is wrong with it. Watch how often it flashes.
pause_at: 200
then: >
  It needed more than 20 updates. Each one put the drones in the right places, but none could tell the
  twin how they decide, so it soon went wrong again.
expect: {updates: [21, 200]}
try:
  ask: Tell the twin. Set Behaviour to assign, and press Reset.
  set: {model.behaviour: assign}
  then: With the right behaviour the twin needs no update, and never strays.
  expect: {updates: 0, forecast_deviation: 0}
