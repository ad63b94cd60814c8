# Coverage and pheromones
format: 1
title: "Coverage and pheromones"
scene: scene6
set: {threats: none}
control: model.range
figures: [utility_physical, utility_digital, updates]
watch: >
  An object counts as covered, and gets a green ring, while two drones see it. Utility is the share
  of covered objects. Drones that see the same object lay down a pheromone link, and call for help
  along their strongest ones. Watch the links thicken.
pause_at: 120
then: >
  The drones have formed teams, and the utility says that they covered about 40% of the objects on
  average. No threat is on, so the twin has matched the physical world exactly, without one update.
expect: {utility_physical: [0.35, 0.45], largest_team: [3, 10], updates: 0, state-all: 0}
try:
  ask: Try shorter sight. Set Range to 6, and press Reset.
  set: {model.range: 6}
  then: >
    Each disc has about a third of its old area, and the utility has fallen below 0.25. That is the mean
    over the whole run; the count above each map is only of this tick.
  expect: {utility_physical: [0, 0.25]}
