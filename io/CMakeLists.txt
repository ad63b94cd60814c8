dronetwin_folder(io USES dronetwin_studies fmt::fmt nlohmann_json::nlohmann_json
  WITH yaml-cpp::yaml-cpp pugixml::pugixml
  SOURCES
    version.cpp
    audit/report.cpp
    chart/bars.cpp chart/canvas.cpp chart/draw.cpp chart/legend.cpp chart/page.cpp
    chart/palette.cpp chart/scale.cpp chart/svg.cpp
    fidelity/charts.cpp fidelity/read.cpp fidelity/report.cpp
    files/builtin.cpp files/csv_row.cpp files/json.cpp files/output_file.cpp
    files/output_folder.cpp files/result_kinds.cpp
    infer/events.cpp infer/learning.cpp infer/model_file.cpp infer/model_tree.cpp
    lesson/lesson.cpp
    run/charts.cpp run/graphml.cpp run/history.cpp run/recorder.cpp run/summary.cpp
    scene/check.cpp scene/edit.cpp scene/entities.cpp scene/keys.cpp scene/read.cpp
    scene/settings.cpp scene/write.cpp scene/xml.cpp
    schedule/charts.cpp
    sweep/charts.cpp sweep/experiment_read.cpp sweep/experiment_write.cpp sweep/job.cpp
    sweep/report.cpp sweep/results.cpp sweep/rows_file.cpp sweep/scenarios.cpp
    sweep/summary_file.cpp sweep/threshold_job.cpp sweep/update_job.cpp
    text/csv.cpp text/decode.cpp text/estimates.cpp text/field.cpp text/input_error.cpp
    text/numbers.cpp text/series.cpp text/strings.cpp text/yaml.cpp
    whatif/report.cpp)
target_compile_definitions(dronetwin_io PRIVATE DRONETWIN_VERSION="${PROJECT_VERSION}")

include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
dronetwin_embed_scenes(dronetwin_io)
