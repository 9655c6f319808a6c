package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.han.SecondRadio;
import org.refmeter.zigbee.ezsp.ApsHeader;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.EzspStatus;
import org.refmeter.zigbee.ezsp.SubGhzFrames;

/**
 * Which devices are on sub-GHz. That band has no routers, so each is the coordinator's own child,
 * and only the NCP's table of children says which radio it uses.
 */
final class SubGhzChildren {
  /** An NCP follows the duty cycle of no more. */
  private static final int TABLE_SIZE = 32;

  private static final int COMPLAINT_SIZE = 13;

  private final EzspHost ezsp;
  private final SecondRadio.Owner owner;

  // By the NCP's index. The address is zero unless the child is on sub-GHz.
  private final long[] euis = new long[TABLE_SIZE];
  private final int[] nodes = new int[TABLE_SIZE];
  private final ApsHeader header = new ApsHeader();

  private boolean reading;
  private boolean outdated;

  SubGhzChildren(EzspHost ezsp, SecondRadio.Owner owner) {
    this.ezsp = ezsp;
    this.owner = owner;
  }

  boolean isReading() {
    return reading;
  }

  void readAll() {
    reading = true;
    outdated = false;
    ask(0);
  }

  void frame(int id, LeReader in) {
    if (id == SubGhzFrames.GET_CHILD_DATA) {
      takeChild(ezsp.asked().u8(), in);
    } else if (id == Ezsp.INCOMING_MESSAGE_HANDLER) {
      takeMessage(in);
    } else if (id == Ezsp.TRUST_CENTRE_JOIN_HANDLER) {
      long device = in.skip(2).i64();
      if (in.u8() != Ezsp.DEVICE_LEFT && in.u8() != Ezsp.JOIN_DENIED) {
        owner.joined(device);
        readAgain();
      }
    } else if (id == SubGhzFrames.CHILD_JOIN_HANDLER) {
      readAgain();
    }
  }

  void readAgain() {
    outdated = true;
    if (!reading) {
      readAll();
    }
  }

  private void ask(int index) {
    ezsp.send(ezsp.command(SubGhzFrames.GET_CHILD_DATA).u8(index));
  }

  private void takeChild(int index, LeReader in) {
    euis[index] = 0;
    if (ezsp.status(in) == EzspStatus.SUCCESS) {
      long eui = in.i64();
      nodes[index] = in.skip(1).u16();
      boolean isOnSubGhz = in.u8() == SubGhzFrames.SECOND_PHY;
      if (isOnSubGhz && owner.admits(eui)) {
        euis[index] = eui;
      } else if (isOnSubGhz) {
        ezsp.send(ezsp.command(SubGhzFrames.REMOVE_DEVICE).u16(nodes[index]).i64(eui).i64(eui));
      }
    }
    reading = index + 1 < TABLE_SIZE;
    if (reading) {
      ask(index + 1);
    } else if (outdated) {
      readAll();
    }
  }

  private void takeMessage(LeReader in) {
    header.read(in.skip(1));
    int dbm = ezsp.isWide() ? 0 : (int) in.skip(1).signed(1);
    int node = in.u16();
    dbm = ezsp.isWide() ? (int) in.skip(8 + 3).signed(1) : dbm;
    int length = in.skip(ezsp.isWide() ? 4 : 2).u8();
    for (int index = 0; index < TABLE_SIZE && in.ok(); index++) {
      if (euis[index] != 0 && nodes[index] == node) {
        owner.heard(euis[index], dbm);
        if (header.profile == Zdo.PROFILE
            && header.cluster == SubGhzFrames.COMPLAINT
            && length >= COMPLAINT_SIZE) {
          owner.complained(euis[index]);
        }
      }
    }
  }
}
