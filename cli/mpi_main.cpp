// dronetwin-mpi: rank 0 runs the sweep command and owns the folder. The other ranks work out the
// batches that it sends them, and need no access to any file.
#include <mpi.h>

#include <cstring>
#include <map>
#include <thread>

#include "base/heartbeat.hpp"
#include "cli/commands.hpp"
#include "cli/interrupt.hpp"

namespace dronetwin {
namespace {

enum Tag : int { kExperiment, kBatch, kStop, kRows, kFailure };

struct Letter {
  int rank = 0;
  int tag = 0;
  std::string text;
};

void send(int rank, Tag tag, std::string_view text) {
  MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, rank, tag, MPI_COMM_WORLD);
}

bool has_mail(MPI_Status* status = MPI_STATUS_IGNORE) {
  int found = 0;
  MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, status);
  return found != 0;
}

/// Sleeps while it waits, since MPI's own wait would keep a core busy.
Letter receive(const std::function<void()>& meanwhile = [] {}) {
  MPI_Status status;
  while (!has_mail(&status)) {
    meanwhile();
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
  int size = 0;
  MPI_Get_count(&status, MPI_CHAR, &size);
  Letter letter{status.MPI_SOURCE, status.MPI_TAG, std::string(size, '\0')};
  MPI_Recv(letter.text.data(), size, MPI_CHAR, letter.rank, letter.tag, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return letter;
}

/// Answers every batch, with its rows or with a failure. Mail during a batch can only say stop.
void work() {
  install_signal_handlers();
  std::string experiment;
  std::unique_ptr<SweepJob> job;
  for (Letter letter = receive(); letter.tag != kStop; letter = receive()) {
    if (letter.tag == kExperiment) {
      experiment = letter.text;
      continue;
    }
    try {
      if (!job) job = make_job(read_experiment({"experiment.yaml", experiment}));
      const Batch batch{std::stoull(letter.text),
                        std::stoull(letter.text.substr(letter.text.find(' ')))};
      const Heartbeat::Listener stop_if_asked = [] {
        if (has_mail()) throw Interrupted();
      };
      const Heartbeat heartbeat(&stop_if_asked);
      const RowNumbers numbers = job->work(batch, [](double /*runs*/) {});
      send(0, kRows,
           {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double)});
    } catch (const std::exception& error) {
      send(0, kFailure, error.what());
    }
  }
}

class Coordinator {
 public:
  explicit Coordinator(int ranks) : workers_(ranks - 1) {}

  void execute(const SweepJob& job, Batch rows, const Pulse& pulse, const RowDelivery& deliver) {
    if (workers_ == 0) return execute_on_threads(job, rows, pulse, deliver);
    const std::string experiment = experiment_yaml(job.scenarios().experiment());
    std::vector<int> idle;
    for (int rank = 1; rank <= workers_; ++rank)
      send(idle.emplace_back(rank), kExperiment, experiment);
    std::map<std::uint64_t, RowNumbers> undelivered;  // by first row; empty while it is worked on
    for (std::uint64_t next = rows.first; next < rows.end() || !undelivered.empty();) {
      // One slow batch must not let the others pile up without bound.
      for (; !idle.empty() && next < rows.end() && std::ssize(undelivered) < 8 * workers_;
           idle.pop_back()) {
        const Batch batch = busy_[idle.back()] = {next, job.batch_length(next, workers_)};
        send(idle.back(), kBatch, std::to_string(batch.first) + ' ' + std::to_string(batch.count));
        undelivered[batch.first];
        next = batch.end();
      }
      const Letter letter = receive([&] { pulse(0); });
      const Batch batch = busy_.extract(letter.rank).mapped();
      if (letter.tag == kFailure)
        throw std::runtime_error("rank " + std::to_string(letter.rank) + ": " + letter.text);
      idle.push_back(letter.rank);
      RowNumbers& numbers = undelivered[batch.first] =
          RowNumbers(letter.text.size() / sizeof(double));
      std::memcpy(numbers.data(), letter.text.data(), letter.text.size());
      while (!undelivered.empty() && !undelivered.begin()->second.empty())
        deliver(undelivered.extract(undelivered.begin()).mapped());
      pulse(static_cast<double>(batch.count));
    }
  }

  void dismiss_workers() {
    for (int rank = 1; rank <= workers_; ++rank) send(rank, kStop, "");
    while (!busy_.empty()) busy_.erase(receive().rank);
  }

 private:
  int workers_;
  std::map<int, Batch> busy_;
};

int coordinate(int ranks, int argc, char** argv) {
  Coordinator coordinator(ranks);
  const int status =
      run_program(mpi_program(std::bind_front(&Coordinator::execute, &coordinator)), argc, argv);
  coordinator.dismiss_workers();
  return status;
}

}  // namespace
}  // namespace dronetwin

int main(int argc, char** argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  int rank = 0;
  int ranks = 1;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  int status = 0;
  if (rank == 0) {
    status = dronetwin::coordinate(ranks, argc, argv);
  } else {
    dronetwin::work();
  }
  MPI_Finalize();
  return status;
}
