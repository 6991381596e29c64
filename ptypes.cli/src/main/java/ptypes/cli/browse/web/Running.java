package ptypes.cli.browse.web;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;
import ptypes.cli.browse.grid.Deadline;

/**
 * The questions that are being answered. The server is not told when a client hangs up, so the page
 * gives each a ticket by which to cancel it.
 */
final class Running {
  private static final int REMEMBERED = 1_000;

  private final Map<Deadline, @Nullable String> tickets = new HashMap<>();

  /** A cancel has a connection of its own, and so may overtake its question. */
  private final SequencedSet<String> cancelled = new LinkedHashSet<>();

  private boolean closed;

  synchronized void add(Deadline deadline, @Nullable String ticket) {
    tickets.put(deadline, ticket);
    if (closed || (ticket != null && cancelled.contains(ticket))) {
      deadline.cancel();
    }
  }

  synchronized void remove(Deadline deadline) {
    tickets.remove(deadline);
  }

  void cancel(String ticket) {
    List<Deadline> found;
    synchronized (this) {
      cancelled.addLast(ticket);
      if (cancelled.size() > REMEMBERED) {
        cancelled.removeFirst();
      }
      found = tickets.keySet().stream().filter(each -> ticket.equals(tickets.get(each))).toList();
    }
    found.forEach(Deadline::cancel);
  }

  /** Cancels them all, and any that is still to come. */
  void close() {
    List<Deadline> all;
    synchronized (this) {
      closed = true;
      all = List.copyOf(tickets.keySet());
    }
    all.forEach(Deadline::cancel);
  }
}
