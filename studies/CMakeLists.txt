# The dashboard needs none of these, so the browser's build saves their time.
set(commands_only
    catalogue.cpp
    fidelity/clocks.cpp fidelity/one_clock.cpp fidelity/pairing.cpp fidelity/request.cpp
    fidelity/resample.cpp fidelity/timeline.cpp fidelity/trace_file.cpp fidelity/trace_reader.cpp
    fronts/case_evidence.cpp fronts/run_cases.cpp fronts/run_columns.cpp fronts/run_guesses.cpp
    fronts/run_list.cpp fronts/run_problems.cpp fronts/run_repeats.cpp fronts/run_status.cpp
    fronts/runs_file.cpp fronts/study.cpp fronts/unpaired.cpp
    infer/devs.cpp infer/event_log.cpp infer/event_pairs.cpp infer/events.cpp infer/fit.cpp
    infer/fit_notes.cpp infer/importance.cpp infer/infer.cpp infer/learning.cpp
    infer/log_columns.cpp infer/log_rows.cpp infer/model_file.cpp infer/model_names.cpp
    infer/model_tree.cpp infer/model_unit.cpp infer/network.cpp infer/objective.cpp
    infer/observed.cpp infer/policy.cpp
    infer/ppo.cpp infer/report.cpp infer/request.cpp infer/rhythms.cpp infer/search.cpp
    infer/study.cpp infer/trace_distance.cpp infer/undetermined.cpp
    scene/scene.cpp
    schedule/charts.cpp schedule/drones.cpp schedule/report.cpp schedule/study.cpp
    schedule/trials.cpp
    whatif/report.cpp whatif/study.cpp whatif/whatif.cpp)
set(threads threads.cpp)
if(EMSCRIPTEN)
  set(commands_only "")
  set(threads one_thread.cpp)
  # Clang 19 crashes while it inlines Boost.Math's long doubles for WebAssembly.
  set_source_files_properties(estimate.cpp audit/audit.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
elseif(DRONETWIN_SANITIZE_THREADS)
  set(threads ../tests/support/plain_threads.cpp)
endif()
dronetwin_folder(studies USES dronetwin_io WITH $<TARGET_NAME_IF_EXISTS:TBB::tbb> hwy::hwy Eigen3::Eigen
  SOURCES
    estimate.cpp parallel.cpp report.cpp study.cpp units.cpp ${threads} ${commands_only}
    audit/audit.cpp audit/charts.cpp audit/decisions_file.cpp audit/replications.cpp
    audit/report.cpp audit/study.cpp audit/uniformity.cpp
    fidelity/align.cpp fidelity/charts.cpp fidelity/fidelity.cpp
    fidelity/report.cpp fidelity/study.cpp
    fidelity/tables.cpp fidelity/wavefront.cpp
    fronts/budget.cpp fronts/charts.cpp fronts/front.cpp fronts/hull.cpp fronts/page.cpp
    fronts/scatter.cpp fronts/score.cpp fronts/score_views.cpp
    fronts/target_line.cpp fronts/verdict.cpp fronts/verdict_tables.cpp fronts/verdict_text.cpp
    run/charts.cpp run/graphml.cpp run/history.cpp run/report.cpp run/state_file.cpp run/study.cpp
    run/summary.cpp run/tick_tables.cpp
    scene/options.cpp
    sweep/behaviours_report.cpp sweep/bound.cpp sweep/branching_runs.cpp sweep/by_behaviour.cpp
    sweep/experiment_read.cpp sweep/experiment_write.cpp
    sweep/growing_summary.cpp sweep/job.cpp sweep/linked_runs.cpp sweep/plan.cpp sweep/replicas.cpp sweep/report.cpp
    sweep/request.cpp sweep/rows_file.cpp sweep/scenarios.cpp sweep/scoring.cpp
    sweep/shared_runs.cpp sweep/shared_twins.cpp sweep/strategies_report.cpp sweep/study.cpp
    sweep/threshold_job.cpp sweep/update_job.cpp sweep/update_study.cpp)
dronetwin_vector_code(fidelity/wavefront.cpp)
