#pragma once

#include <array>
#include <string_view>

// What a column can be for. `ColumnChooser` reads this table for every command.
namespace dronetwin {

/// The values that fit a role.
enum class Values {
  labels,   ///< Anything fits that is not mostly missing.
  groups,   ///< Each value stands in several rows.
  numbers,  ///< They may have a unit, or a letter such as W.
  times,    ///< They may repeat, and come in any order.
  clock,    ///< They are times that advance from row to row, within each group.
};

/// Names are in lower case, with spaces between and `*` for any text. One with `_` is compared with
/// the words of a column's name, and any other with its letters and digits alone. Names before a
/// semicolon are better than those after it.
struct Role {
  std::string_view flag;  ///< This names the column.
  std::string_view noun;  ///< This is a plural, such as "times".
  Values values;
  std::string_view names;     ///< These say plainly what the column is.
  std::string_view hints{};   ///< These only suggest it.
  std::string_view others{};  ///< These fit a hint, but mean something else.
};

// clang-format off
namespace roles {

inline constexpr std::string_view kTimeNames =
    "time timestamp datetime; timestamp* times timesec* timems timemillis* timeus timeusec timens "
    "timemin* timeh timehours timedays timeutc timegmt timelocal; *timestamp *datetime lastchanged "
    "lastupdated simtime simulationtime elapsedtime unixtime createdat recordedat zeit; t ts date* "
    "datum epoch elapsed seconds";
inline constexpr std::string_view kFrameNames =
    "frame frameid frameno framenum* frameindex frameidx frames fr step steps tick ticks";
/// The name `#` stands for a column without one, which is an index as pandas writes it.
inline constexpr std::string_view kTimeHints =
    "time* *time *_date #; frame frameid frameno framenum* frameindex frameidx frames fr step tick "
    "ticks; year";
inline constexpr std::string_view kOtherVectors =
    "*vel* *speed* *acc* *gyr* *mag* *force* *rot* *quat* *size* *dir* *orient* *ang* *std* *cov* "
    "q_* v_* a_* d_*";

inline constexpr Role kTime{"--time", "times", Values::clock, kTimeNames, kTimeHints};

// Recorded tracks.
inline constexpr Role kId{"--id", "ids", Values::groups,
    "trackid trajectoryid trajid trajectory objectid objid agentid agent personid persid "
    "pedestrianid pedid pid vehicleid vehid vehicle vehicleref mmsi individuallocalidentifier "
    "individualid individual animalid animal icao24 particle shipid vesselid taxiid busid carid "
    "playerid player walker walkerid; id track entityid deviceid userid uid name ident; tripid "
    "trip taglocalidentifier tagid tag callsign tracker; who trackerid"};
/// Only the motion can show that a column without a usual name is the id.
inline constexpr Role kOtherId{"--id", "ids", Values::groups, "", "*id *name *_no *_nr *number",
    "*seg* *valid *grid"};
inline constexpr Role kX{"--x", "x", Values::numbers,
    "x xm; posx positionx xpos xposition xcenter xcentre centerx centrex cx xcoord coordx localx "
    "worldx easting utmeasting east; globalx", "tx px xcor p_*x *posx *positionx; ??*x* x??*",
    kOtherVectors};
inline constexpr Role kY{"--y", "y", Values::numbers,
    "y ym; posy positiony ypos yposition ycenter ycentre centery centrey cy ycoord coordy localy "
    "worldy northing utmnorthing north; globaly", "ty py ycor p_*y *posy *positiony; ??*y* y??*",
    kOtherVectors};
inline constexpr Role kLongitude{"--lon", "longitudes", Values::numbers,
    "lon lng long longitude locationlong; gpslon gpslng gpslongitude londeg longitudedeg "
    "decimallongitude positionlong positionlon longitudee7 lone7",
    "*longitude* *_lon *_lng *_long lon_* lng_* long_*", kOtherVectors};
inline constexpr Role kLatitude{"--lat", "latitudes", Values::numbers,
    "lat latitude locationlat; gpslat gpslatitude latdeg latitudedeg decimallatitude positionlat "
    "latitudee7 late7", "*latitude* *_lat lat_*", kOtherVectors};
inline constexpr Role kLeft{"--box", "left edges", Values::numbers, "*left x1 *xmin xtl"};
inline constexpr Role kTop{"--box", "top edges", Values::numbers, "*top y1 *ymin ytl"};
inline constexpr std::array kBox{kLeft, kTop,
                                 Role{"--box", "widths", Values::numbers, "*width w *_w"},
                                 Role{"--box", "heights", Values::numbers, "*height h *_h"}};
inline constexpr std::array kCorners{
    kLeft, kTop, Role{"--corners", "right edges", Values::numbers, "*right x2 *xmax xbr"},
    Role{"--corners", "bottom edges", Values::numbers, "*bottom y2 *ymax ybr"}};

// Logs of events.
inline constexpr Role kEventTime{"--time", "times", Values::times, kTimeNames, kTimeHints};
inline constexpr std::string_view kStateNames = "state status mode phase value";
inline constexpr Role kEvent{"--event", "events", Values::labels,
    "event; events eventname eventtype action activity message; state status mode phase value"};
inline constexpr Role kSender{"--component", "components", Values::labels,
    "component; entityid entity source sender sensor sensorid device deviceid"};
inline constexpr Role kSeries{"--where", "series", Values::groups,
    "entityid entity sensor sensorid device deviceid series id"};
/// `fidelity` asks whether a rising column with such a name is the clock.
inline constexpr std::string_view kClockHints =
    "uptime* clock sec secs second millis micros minute minutes hr hour hours day days week weeks "
    "month months years";
inline constexpr std::string_view kChangeTimeNames = "lastchanged lastupdated changedat";
inline constexpr Role kObserved{"--observed", "observations", Values::numbers, "observed"};
/// `audit` leaves out the columns that have one of these roles.
inline constexpr Role kRowIndex{"--ignore", "indexes", Values::numbers,
    "index idx id row rowid no nr decision step level_0 unnamed_* *_index *_idx *_id *_row *_no "
    "*_nr *_decision *_step"};
inline constexpr Role kRowTime{"--ignore", "times", Values::times,
    "time timestamp datetime date day week month year hour period *_time *_timestamp *_datetime "
    "*_date *_day *_week *_month *_year *_hour *_period"};
inline constexpr Role kRowSummary{"--ignore", "summaries", Values::numbers,
    "mean average avg median sd std stdev var variance min max sum total count *_mean *_average "
    "*_avg *_median *_sd *_std *_stdev *_var *_variance *_min *_max *_sum *_total *_count"};
inline constexpr Role kRowLabel{"--ignore", "labels", Values::labels, ""};

// Tables of runs.
inline constexpr Role kChecker{"--checker-column", "checkers", Values::labels, "checker",
    "*_checker checker_*; *policy *strategy *rule *trigger; *method *algorithm *algo *scheme",
    "*seed* *learning* *optim*"};
inline constexpr Role kThreshold{"--threshold-column", "thresholds", Values::numbers, "threshold",
    "*threshold threshold_*; *thresh *_thr thr *tolerance *_tol tol; *period *interval"};
inline constexpr Role kUpdateCount{"--updates-column", "updates", Values::numbers, "updates",
    "*updates *updatecount; *syncs *synccount *synchronisations *synchronizations",
    "*lost* *failed* *dropped* *max* *min_* *std* params_* config_*"};
inline constexpr Role kError{"--error-column", "errors", Values::numbers, "error; deviation",
    "*_error *_deviation error_mean *_err err *rmse *_mae mae *_mse mse",
    "*std* *standard* *max* *min_* seed_* persistence_* params_* config_*"};
inline constexpr Role kBytes{"--bytes-column", "bytes", Values::numbers, "bytestotal",
    "*_bytes_total"};
/// The number of a run is a seed that no other run shares.
inline constexpr Role kSeed{"--seed-column", "seeds", Values::labels, "seed",
    "*_seed *randomseed rngseed seed_value seeds; *iteration *replication *replicate *repetition "
    "*repeat rep *_rep; run runnumber runid runuuid runno trial trialid trialnumber number "
    "simulation simulationid; id name runname"};
inline constexpr Role kRunStep{"--step-column", "steps", Values::numbers,
    "step; tick ticks cycle timestep",
    "*globalstep steps nsteps numsteps epoch round; *iteration time t"};
inline constexpr Role kStatus{"--where", "states", Values::labels,
    "state status runstate runstatus trialstate trialstatus jobstate",
    "*_state *_status outcome result"};
/// A run has gone wrong where such a column is true, or has a text.
inline constexpr std::string_view kFailureNames =
    "crashed failed aborted killed timedout error errormessage errormsg exception traceback "
    "*failreason *exitcode *returncode";
inline constexpr std::string_view kSuccessNames = "finished completed complete done success ok";
/// Optuna, MLflow and others say in a name whether the column was set or measured.
inline constexpr std::string_view kParameterNames = "params_* param_* config_* hparams_*";
inline constexpr std::string_view kResultNames =
    "metrics_* values_* summary_* system_attrs_* runtime datetime_* seed_free_* seed_least_*";
inline constexpr std::string_view kSweptResultNames =
    "deviation error forecast_deviation utility_physical utility_digital bytes_compared bytes_sent "
    "seed_* calls persistence_error target_met age peak_age aoii latency";

}  // namespace roles
// clang-format on
}  // namespace dronetwin
