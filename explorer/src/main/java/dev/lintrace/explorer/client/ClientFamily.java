package dev.lintrace.explorer.client;

import java.util.List;

/** Generated clients that belong together. They are made only when their turn comes. */
interface ClientFamily {
  /** The likeliest to fail first. */
  List<Client> clients();
}
