package org.refmeter.bench.scenario;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.refmeter.bench.image.FirmwareFiles;
import org.refmeter.bench.image.ImageBuilder;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.update.Download;
import org.refmeter.core.platform.time.Dates;

/** The step that has the hub offer a device a firmware image. */
final class Offering {
  /** Some 500 bytes a second, so that an image takes about 25 minutes. */
  private static final int SLOW_BLOCKS_PER_SECOND = 10;

  /** Time enough for a meter that has lost its hub to find it again, and ask for an image. */
  private static final int PATIENCE_SECONDS = 2 * Dates.SECONDS_PER_DAY;

  private Offering() {}

  /** The image is of this build, because that is what will run once it is activated. */
  static Step parse(Words words) {
    for (String device : List.of(NewHome.GAS, NewHome.KEYPAD, NewHome.SWITCH)) {
      if (words.accept(device)) {
        words.choice("image");
        return throughTheHub(device);
      }
    }
    words.choice("image");
    Role signer = words.accept("forged") ? Role.NETWORK_OPERATOR : Role.SUPPLIER;
    boolean slowly = words.accept("slowly");
    return stage -> {
      ImageBuilder builder = new ImageBuilder(stage.nextImageVersion());
      byte[] image = builder.manufacturerImage(FirmwareFiles.ofThisBuild(), null);
      byte[] file = builder.otaFile(image, stage.parties.keysOf(signer), false);
      stage.simulation.surroundings.offerImage(
          file, slowly ? SLOW_BLOCKS_PER_SECOND : Integer.MAX_VALUE);
      stage.imageOffered(hashOf(image));
      stage.say("The hub offers version %08X.".formatted(builder.version()));
      if (slowly) {
        stage.simulation.serve();
      } else {
        fetchAtOnce(stage.simulation, builder.version(), file.length);
      }
    };
  }

  /** It goes over the WAN to the hub. A gas meter learns of it when it next wakes. */
  private static Step throughTheHub(String name) {
    return stage -> {
      Parties parties = stage.devices.partiesTo(name);
      KnownDevice device = parties.headEnd().device();
      DeviceKind kind = device.product().kind;
      ImageBuilder builder =
          new ImageBuilder(
              kind, stage.nextImageVersion(), Identity.HARDWARE_VERSION, Identity.HARDWARE_VERSION);
      byte[] image =
          builder.manufacturerImage(
              FirmwareFiles.ofThisBuild(StoredDevice.in(parties.deviceDirectory())), null);

      stage.imageOffered(hashOf(image));
      stage.say(
          "The hub holds version %08X for the %s."
              .formatted(builder.version(), device.product().noun));
      stage.simulation.sendImage(
          device.entityId(), builder.otaFile(image, parties.keysOf(kind.owner.role()), false));
    };
  }

  /** No frame is lost meanwhile, because each loss would take simulated time. */
  private static void fetchAtOnce(Simulation simulation, long version, int size) {
    int lostPercent = simulation.surroundings.lostPercent();
    long giveUp = simulation.now() + PATIENCE_SECONDS;
    simulation.surroundings.loseFrames(0);
    simulation.serve();
    while (!hasFetched(simulation, version, size)) {
      if (simulation.now() >= giveUp) {
        throw new Unmet("after two days, the meter has not fetched the image");
      }
      simulation.runUntil(simulation.now() + 1);
    }
    simulation.surroundings.loseFrames(lostPercent);
  }

  private static boolean hasFetched(Simulation simulation, long version, int size) {
    Download download = simulation.state().update.download;
    return download.isOf(version, size) && !download.isReceiving();
  }

  /** GBCS 11.2.4. */
  private static String hashOf(byte[] image) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(image));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
