# The importance of the drones' objects, by the parity of their ids. Times are in steps
format: 1
name: importance
parameters:
  important_for: [1, 100]
  unimportant_for: [1, 100]
components:
  even:
    initial: important
    states: &spells
      important: {after: important_for, output: unimportant, next: unimportant}
      unimportant: {after: unimportant_for, output: important, next: important}
  odd:
    initial: unimportant
    states: *spells
