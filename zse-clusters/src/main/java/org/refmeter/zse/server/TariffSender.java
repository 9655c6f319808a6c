package org.refmeter.zse.server;

import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** Writes the Price cluster's commands for an edition of a tariff. */
final class TariffSender implements Announcer.Voice {
  static final int KWH = 0;
  static final int DELIVERED = 0;
  static final int NOT_USED = 0xFF;

  private static final int BLOCKS_ALONE = 0x10;
  private static final int THRESHOLDS_PER_TIER = 0x30;
  private static final int TIME_OF_USE_ONLY = 0x01;
  private static final int WHATEVER_THE_TIER = 0x01;

  /** Each tier counts its own consumption against its own thresholds. */
  private static final int BLOCKS_PER_TIER = 2;

  // What fits a frame.
  private static final int PRICES_PER_COMMAND = 46;
  private static final int LABELS_PER_COMMAND = 26;

  private final Cluster cluster;
  private final Offer offer;

  TariffSender(Cluster cluster, Offer offer) {
    this.cluster = cluster;
    this.offer = offer;
  }

  @Override
  public void sendEdition(Edition edition, Peer to) {
    sendInformation(edition, to);
    sendMatrix(edition, to);
    sendThresholds(edition, to);
  }

  @Override
  public void sendCancellation(long id, Peer to) {
    cluster.send(
        cluster.begin(ZseCommand.CANCEL_TARIFF, to).u32(Edition.PROVIDER).u32(id).u8(DELIVERED));
  }

  static int blockMode(TariffView tiers) {
    return tiers.showsBlocks() && tiers.inUse() > 0 ? BLOCKS_PER_TIER : NOT_USED;
  }

  int sendInformation(Edition edition, Peer to) {
    TariffView tiers = offer.of(edition);
    int withBlocks = tiers.inUse() == 0 ? BLOCKS_ALONE : THRESHOLDS_PER_TIER;
    LeWriter out = begin(ZseCommand.PUBLISH_TARIFF_INFORMATION, edition, to);
    out.u32(edition.id()).u32(edition.since()).u8(tiers.showsBlocks() ? withBlocks : DELIVERED);
    out.u8(0).u8(tiers.inUse()).u8(tiers.mostThresholds()).u8(KWH);
    out.u16(tiers.currency()).u8(TariffView.PRICE_DIGITS << 4).u32(tiers.standingCharge());
    out.u8(blockMode(tiers));
    return cluster.send(out.number(3, 1).number(3, 1000));
  }

  /** With blocks there are at most 39 prices, so only a matrix of rates is ever split. */
  int sendMatrix(Edition edition, Peer to) {
    TariffView tiers = offer.of(edition);
    boolean blocks = tiers.showsBlocks();
    int count = tiers.inUse();
    int commands = 1 + (count - 1) / PRICES_PER_COMMAND;
    int status = ZclStatus.SUCCESS;
    for (int index = 0, tier = firstTier(tiers); index < commands; index++) {
      LeWriter out = beginPart(ZseCommand.PUBLISH_PRICE_MATRIX, edition, to).u8(index).u8(commands);
      out.u8(blocks ? 0 : TIME_OF_USE_ONLY);
      for (; tier <= Math.min(count, (index + 1) * PRICES_PER_COMMAND); tier++) {
        for (int block = 0; block <= tiers.thresholds(tier); block++) {
          out.u8(blocks ? (tier << 4) | block : tier).u32(tiers.price(tier, block));
        }
      }
      status = cluster.send(out);
    }
    return status;
  }

  int sendThresholds(Edition edition, Peer to) {
    TariffView tiers = offer.of(edition);
    if (tiers.mostThresholds() == 0) {
      return ZclStatus.NOT_FOUND;
    }
    LeWriter out = beginPart(ZseCommand.PUBLISH_BLOCK_THRESHOLDS, edition, to).u8(0).u8(1);
    out.u8(tiers.inUse() == 0 ? WHATEVER_THE_TIER : 0);
    for (int tier = firstTier(tiers), last = tiers.inUse(); tier <= last; tier++) {
      out.u8((tier << 4) | tiers.thresholds(tier));
      for (int block = 0; block < tiers.thresholds(tier); block++) {
        out.number(6, tiers.threshold(tier, block));
      }
    }
    return cluster.send(out);
  }

  int sendLabels(Edition edition, Peer to) {
    TariffView tiers = offer.of(edition);
    if (tiers.inUse() == 0) {
      return ZclStatus.NOT_FOUND;
    }
    int commands = 1 + (tiers.inUse() - 1) / LABELS_PER_COMMAND;
    int status = ZclStatus.SUCCESS;
    for (int index = 0, tier = 1; index < commands; index++) {
      int last = Math.min(tiers.inUse(), (index + 1) * LABELS_PER_COMMAND);
      LeWriter out = begin(ZseCommand.PUBLISH_TIER_LABELS, edition, to).u32(edition.id());
      out.u8(index).u8(commands).u8(last - tier + 1);
      for (; tier <= last; tier++) {
        writeLabel(tiers.nameOf(tier), out.u8(tier));
      }
      status = cluster.send(out);
    }
    return status;
  }

  /** GBCS gives a meter no names for its rates and bands, so each is called by its own number. */
  private static void writeLabel(int name, LeWriter out) {
    String word = name > 0 ? "Rate " : "Band ";
    int number = Math.abs(name);
    out.u8(word.length() + (number < 10 ? 1 : 2));
    for (int i = 0; i < word.length(); i++) {
      out.u8(word.charAt(i));
    }
    if (number >= 10) {
      out.u8('0' + number / 10);
    }
    out.u8('0' + number % 10);
  }

  private static int firstTier(TariffView tiers) {
    return Math.min(1, tiers.inUse());
  }

  private LeWriter beginPart(ZseCommand command, Edition edition, Peer to) {
    return begin(command, edition, to).u32(edition.since()).u32(edition.id());
  }

  private LeWriter begin(ZseCommand command, Edition edition, Peer to) {
    return cluster.begin(command, to).u32(Edition.PROVIDER).u32(edition.id());
  }
}
