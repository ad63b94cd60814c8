dronetwin_folder(studies USES dronetwin_twin WITH TBB::tbb hwy::hwy Eigen3::Eigen
  SOURCES
    estimate.cpp parallel.cpp
    audit/audit.cpp audit/uniformity.cpp
    fidelity/align.cpp fidelity/fidelity.cpp fidelity/wavefront.cpp
    infer/devs.cpp infer/importance.cpp infer/infer.cpp infer/network.cpp infer/objective.cpp
    infer/policy.cpp infer/ppo.cpp infer/search.cpp infer/trace_distance.cpp
    schedule/drones.cpp schedule/trials.cpp
    sweep/bound.cpp sweep/front.cpp sweep/plan.cpp sweep/score.cpp sweep/shared_runs.cpp
    sweep/update_study.cpp
    whatif/whatif.cpp)
dronetwin_vector_code(fidelity/wavefront.cpp)
