# A light that drives a heating and cooling unit, after David and Syriani. Times are in hours
format: 1
name: greenhouse
components:
  light:
    outputs: [out]
    initial: "on"
    states:
      "on": {after: [0, 24], output: turn_off, next: "off"}
      "off": {after: [0, 24], output: turn_on, next: "on"}
  hvac:
    inputs: [com]
    outputs: [out]
    initial: heating
    states:
      heating: {after: inf, when: {tmp_down: prepare_cooling}}
      prepare_cooling: {after: [0, 24], output: to_cool, next: cooling, when: {tmp_up: prepare_heating}}
      cooling: {after: inf, when: {tmp_up: prepare_heating}}
      prepare_heating: {after: [0, 24], output: to_heat, next: heating, when: {tmp_down: prepare_cooling}}
couplings:
  - {from: light.out, to: hvac.com, translate: {turn_on: tmp_up, turn_off: tmp_down}}
select: [light, hvac]
