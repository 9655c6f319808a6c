package org.refmeter.board;

import java.util.concurrent.CompletableFuture;

/** Turns SIGTERM and SIGINT into a flag for the loop, and holds the JVM up until it has stopped. */
final class PowerSwitch {
  private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
  private volatile boolean off;

  PowerSwitch() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::switchOff));
  }

  boolean isOff() {
    return off;
  }

  void stopped(int status) {
    exitStatus.complete(status);
  }

  /** Halts with the loop's status, because an orderly power-down is no failure. */
  private void switchOff() {
    off = true;
    Runtime.getRuntime().halt(exitStatus.join());
  }
}
