package org.refmeter.zse.link;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.HubTime;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclNode;

/** The Time client. */
public final class HubClock extends HubClient implements HubTime {
  private static final int TIME = 0x0000;
  private static final long NO_TIME = 0xFFFFFFFFL;
  private static final long RETRY_MILLIS = 6_000;
  private static final long PATIENCE_MILLIS = 30_000;
  private static final long NOT_SET = Long.MAX_VALUE;

  private long answer = UNKNOWN;
  private long giveUpAt = NOT_SET;
  private long askAt;
  private boolean heard;

  public HubClock(ZclNode node, int endpoint) {
    super(node, ClusterId.TIME, endpoint);
  }

  @Override
  public void request() {
    answer = WAITING;
    giveUpAt = NOT_SET;
    askAt = Long.MIN_VALUE;
  }

  @Override
  public long answer() {
    return answer;
  }

  /** Returns true if it has just given up on an answer. */
  public boolean step(long nowMillis, boolean isMember) {
    if (answer != WAITING) {
      return false;
    }
    giveUpAt = Math.min(giveUpAt, nowMillis + PATIENCE_MILLIS);
    if (nowMillis >= giveUpAt) {
      answer = UNKNOWN;
    } else if (isMember && nowMillis >= askAt) {
      askAt = nowMillis + RETRY_MILLIS;
      ask();
    }
    return answer == UNKNOWN;
  }

  public long wakeAt(boolean isMember) {
    if (answer != WAITING) {
      return Task.NEVER;
    }
    return isMember || giveUpAt == NOT_SET ? Math.min(askAt, giveUpAt) : giveUpAt;
  }

  /** True, once, if the hub has answered. */
  boolean takeHeard() {
    boolean was = heard;
    heard = false;
    return was;
  }

  @Override
  void readFrom(Peer hub) {
    read(TIME, hub);
  }

  @Override
  protected void attribute(int attribute, long number, ByteView text, Peer sender) {
    if (isHub(sender.eui) && attribute == TIME) {
      heard = true;
      if (answer == WAITING) {
        answer = number == NO_TIME ? UNKNOWN : number;
      }
    }
  }
}
