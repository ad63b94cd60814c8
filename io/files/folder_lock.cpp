#include "io/files/folder_lock.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/text/input_error.hpp"

namespace dronetwin {

// On a file that is open for writing, since no other lock reaches the other machines of a network
// file system. The system lifts it however the process ends.
FolderLock::FolderLock(const std::filesystem::path& folder) : path_(folder / ".dronetwin-lock") {
  for (struct stat held{}, named{};;) {
    file_.emplace(path_, O_RDWR | O_CREAT, folder);
    struct flock whole {};
    whole.l_type = F_WRLCK;
    if (::fcntl(file_->descriptor(), F_OFD_SETLK, &whole) != 0) {
      if (errno != EAGAIN && errno != EACCES) return;  // a file system without locks goes unguarded
      throw InputError(
          {folder.string()},
          "another dronetwin process is writing to this folder; wait for it, or choose another");
    }
    // Its last owner may have removed it meanwhile.
    if (::fstat(file_->descriptor(), &held) != 0 ||
        (::stat(path_.c_str(), &named) == 0 && held.st_ino == named.st_ino))
      return;
  }
}

FolderLock::~FolderLock() { ::unlink(path_.c_str()); }

}  // namespace dronetwin
