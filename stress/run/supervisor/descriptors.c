/* Handing open files to another process, over a Unix socket. */
#include "supervisor.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/socket.h>

enum { MAX_DESCRIPTORS = 3 };

union parcel {
  size_t alignment;
  char bytes[CMSG_SPACE(MAX_DESCRIPTORS * sizeof(int))];
};

bool send_descriptors(int socket, void *bytes, size_t count, const int *files, size_t file_count) {
  union parcel parcel = {0};
  struct iovec data = {bytes, count};
  struct msghdr message = {.msg_iov = &data, .msg_iovlen = 1, .msg_control = parcel.bytes};
  message.msg_controllen = CMSG_SPACE(file_count * sizeof(int));
  struct cmsghdr *head = CMSG_FIRSTHDR(&message);
  head->cmsg_level = SOL_SOCKET;
  head->cmsg_type = SCM_RIGHTS;
  head->cmsg_len = CMSG_LEN(file_count * sizeof(int));
  memcpy(CMSG_DATA(head), files, file_count * sizeof(int));
  return sendmsg(socket, &message, 0) == (ssize_t)count;
}

/* Waits for one byte, and returns whether the files came with it. */
bool receive_descriptors(int socket, int *files, size_t file_count) {
  char byte;
  union parcel parcel;
  struct iovec data = {&byte, 1};
  struct msghdr message = {.msg_iov = &data, .msg_iovlen = 1, .msg_control = parcel.bytes};
  message.msg_controllen = sizeof parcel.bytes;
  errno = EPIPE;
  if (recvmsg(socket, &message, 0) <= 0) fail("listening to the interactor's supervisor");
  struct cmsghdr *head = CMSG_FIRSTHDR(&message);
  if (head == NULL) return false;
  memcpy(files, CMSG_DATA(head), file_count * sizeof(int));
  for (size_t i = 0; i < file_count; i++) fcntl(files[i], F_SETFD, FD_CLOEXEC);
  return true;
}
