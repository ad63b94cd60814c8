# Text, tables, charts and files are a target of their own, which cannot include the simulator.
dronetwin_folder(text USES dronetwin_base fmt::fmt nlohmann_json::nlohmann_json
  WITH yaml-cpp::yaml-cpp date::date ZLIB::ZLIB
  SOURCES
    version.cpp
    chart/bars.cpp chart/canvas.cpp chart/draw.cpp chart/legend.cpp chart/page.cpp
    chart/palette.cpp chart/scale.cpp chart/svg.cpp
    csv/cell_number.cpp csv/chooser.cpp csv/dates.cpp csv/dialect.cpp csv/evidence.cpp csv/numeric_times.cpp
    csv/options.cpp csv/table.cpp csv/table_layout.cpp csv/times.cpp
    files/builtin.cpp files/folder_kind.cpp files/folder_lock.cpp files/json.cpp
    files/output_file.cpp files/output_folder.cpp files/table.cpp
    text/options.cpp text/decode.cpp text/encoding.cpp text/field.cpp text/gzip.cpp
    text/input_error.cpp text/no_break_spaces.cpp text/number_blocks.cpp text/numbers.cpp
    text/question.cpp text/series.cpp text/strings.cpp text/text_table.cpp text/yaml.cpp)
target_compile_definitions(dronetwin_text PRIVATE DRONETWIN_VERSION="${PROJECT_VERSION}")

include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
dronetwin_embed_scenes(dronetwin_text)

dronetwin_folder(io USES dronetwin_text dronetwin_twin WITH pugixml::pugixml
  SOURCES
    scene/link_trace.cpp scene/options.cpp scene/setting_row.cpp
    scene/check.cpp scene/describe.cpp scene/edit.cpp scene/entities.cpp
    scene/fleet.cpp scene/keys.cpp scene/read.cpp scene/settings.cpp scene/tracks_yaml.cpp
    scene/tracks_picture.cpp scene/write.cpp scene/xml.cpp
    tracks/clean.cpp tracks/clock.cpp tracks/columns.cpp tracks/coordinates.cpp tracks/formats.cpp
    tracks/gaps.cpp tracks/given_times.cpp tracks/import.cpp tracks/motion.cpp tracks/raw_tracks.cpp
    tracks/repeats.cpp tracks/stages.cpp tracks/track_columns.cpp tracks/track_table.cpp
    tracks/track_xml.cpp tracks/world.cpp)
