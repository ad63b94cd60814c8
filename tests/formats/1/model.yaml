format: 1
parameters:
  service: [0.1, 10]              # an unknown that several states can share
components:
  door:
    outputs: [out]
    states:
      shut: {after: [1, 20], output: arrival, next: shut}
  desk:
    inputs: [in]
    initial: idle
    states:
      idle: {after: inf, when: {customer: busy}}
      busy: {after: service, output: served, next: idle}
couplings:
  - {from: door.out, to: desk.in, translate: {arrival: customer}}
select: [desk, door]
