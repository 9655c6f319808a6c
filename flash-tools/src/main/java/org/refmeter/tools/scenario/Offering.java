package org.refmeter.tools.scenario;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.refmeter.board.Firmware;
import org.refmeter.core.credentials.Role;
import org.refmeter.tools.image.FirmwareFiles;
import org.refmeter.tools.image.ImageBuilder;

/** The step that gives the meter a firmware image. */
final class Offering {
  private Offering() {}

  /** The image is of this build, because that is what will run once it is activated. */
  static Step parse(Words words) {
    words.choice("image");
    Role signer = words.accept("forged") ? Role.NETWORK_OPERATOR : Role.SUPPLIER;
    return stage -> {
      ImageBuilder builder = new ImageBuilder(Firmware.VERSION);
      byte[] image = builder.manufacturerImage(FirmwareFiles.ofThisBuild(), null);
      stage.imageOffered(hashOf(image));
      stage.simulation.deliver(
          builder.version(), builder.otaFile(image, stage.parties.keysOf(signer), false));
    };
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
