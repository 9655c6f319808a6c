package org.refmeter.tools;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C or SIGTERM into a flag, and holds the exit back until the report is written. */
final class Interruption implements AutoCloseable {
  private static final int GRACE_SECONDS = 30;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread onSignal = new Thread(this::holdExit);
  private volatile boolean hasCome;

  Interruption() {
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  boolean hasCome() {
    return hasCome;
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException stopping) {
      hasCome = true; // The hook has started, and now ends.
    }
  }

  private void holdExit() {
    hasCome = true;
    try {
      closed.await(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
