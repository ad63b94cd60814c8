// A web page carries out an order in a worker, which runs a second copy of this program.
// kit/browser/worker.js has the messages between the two.
#include <emscripten/bind.h>
#include <minizip/zip.h>

#include <ctime>

#include "gui/model/background.hpp"
#include "gui/model/packing.hpp"

namespace dronetwin {
namespace {

using emscripten::val;

template <class Range>
val typed_array(const Range& items) {
  return val(emscripten::typed_memory_view(items.size(), items.data())).call<val>("slice");
}

val packed(const auto& value) {
  Packer packer;
  packer.add(value);
  return typed_array(packer.bytes);
}

/// A download is one file.
void zip_folder(const std::filesystem::path& folder) {
  const std::time_t now = std::time(nullptr);
  const std::tm* local = std::localtime(&now);
  zip_fileinfo stamp{};
  stamp.tmz_date = {local->tm_sec,  local->tm_min, local->tm_hour,
                    local->tm_mday, local->tm_mon, local->tm_year};
  constexpr uLong kNamesAreUtf8 = 1U << 11U;
  zipFile zip = zipOpen((folder.string() + ".zip").c_str(), APPEND_STATUS_CREATE);
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    const std::string bytes = read_bytes(file.path());
    if (zipOpenNewFileInZip4(zip, file.path().c_str(), &stamp, nullptr, 0, nullptr, 0, nullptr,
                             Z_DEFLATED, Z_BEST_SPEED, 0, -MAX_WBITS, DEF_MEM_LEVEL,
                             Z_DEFAULT_STRATEGY, nullptr, 0, 0, kNamesAreUtf8) != ZIP_OK ||
        zipWriteInFileInZip(zip, bytes.data(), static_cast<unsigned>(bytes.size())) != ZIP_OK)
      throw std::bad_alloc();
  }
  if (zipClose(zip, nullptr) != ZIP_OK) throw std::bad_alloc();
}

/// This is what the worker runs.
void carry_out_for_page(const std::string& order, const val& page) {
  double share = 0;
  RowNumbers rows;
  auto told_at = std::chrono::steady_clock::now();
  const auto tell = [&] {
    page.call<void>("progress", share, typed_array(std::exchange(rows, {})));
    told_at = std::chrono::steady_clock::now();
  };
  try {
    const OrderOutcome outcome = carry_out(
        Unpacker(order).take<Order>(),
        [&](double done, double total) {
          share = done / total;
          if (std::chrono::steady_clock::now() - told_at > std::chrono::milliseconds(50)) tell();
        },
        [&](const RowNumbers& more) { rows.insert(rows.end(), more.begin(), more.end()); });
    tell();
    for (const auto& entry : std::filesystem::directory_iterator(".")) {
      if (entry.is_directory()) zip_folder(entry.path().filename());
    }
    page.call<void>("finish", packed(outcome));
  } catch (const std::exception& error) {
    page.call<void>("fail", message_of(error));
  }
}

EMSCRIPTEN_BINDINGS(orders) { emscripten::function("carryOut", carry_out_for_page); }

}  // namespace

struct RunningOrder::Work {
  val worker;
};

RunningOrder::RunningOrder(const Order& order)
    : work_(std::make_unique<Work>(
          Work{val::module_property("page").call<val>("startWorker", packed(order))})) {}

RunningOrder::~RunningOrder() { work_->worker.call<void>("stop"); }

double RunningOrder::share_done() const { return work_->worker["share"].as<double>(); }

bool RunningOrder::has_ended() const { return work_->worker["hasEnded"].as<bool>(); }

RowNumbers RunningOrder::take_rows() {
  return emscripten::convertJSArrayToNumberVector<double>(work_->worker.call<val>("takeRows"));
}

OrderOutcome RunningOrder::take_outcome() {
  if (const val error = work_->worker["error"]; !error.isNull())
    throw std::runtime_error(error.as<std::string>());
  return Unpacker(work_->worker["outcome"].as<std::string>()).take<OrderOutcome>();
}

}  // namespace dronetwin
