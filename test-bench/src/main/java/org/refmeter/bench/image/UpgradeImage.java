package org.refmeter.bench.image;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.refmeter.bench.product.Product;
import org.refmeter.board.boot.ImageContents;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.update.ImageCheck;
import org.refmeter.core.gbcs.update.ImageFault;
import org.refmeter.core.gbcs.update.OtaFile;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.Storage;

/** An OTA Upgrade Image in a file. */
public final class UpgradeImage {
  private final Path path;
  private final byte[] file;

  public UpgradeImage(Path path) {
    this.path = path;
    try (InputStream in = Files.newInputStream(path)) {
      file = in.readNBytes(OtaFile.MAX_SIZE + 1);
    } catch (IOException e) {
      throw UserError.about(path, e);
    }
    if (!startsAsOne(file)) {
      throw refusal(ImageFault.NOT_OTA.reason());
    }
    if (file.length > OtaFile.MAX_SIZE) {
      throw refusal("it is larger than the limit of " + OtaFile.MAX_SIZE + " bytes");
    }
    if (!ImageCheck.isPossibleSize(file.length)
        || OtaFile.u32(file, OtaFile.TOTAL_SIZE_AT) != file.length) {
      throw refusal(ImageFault.WRONG_SIZE.reason());
    }
  }

  public static boolean startsAsOne(byte[] bytes) {
    return bytes.length >= 4 && OtaFile.u32(bytes, OtaFile.MAGIC_AT) == OtaFile.MAGIC;
  }

  public byte[] bytes() {
    return file.clone();
  }

  /** The Manufacturer Image Hash, by which CS06 names it. */
  public byte[] hash() {
    byte[] image = manufacturerImage();
    byte[] hash = new byte[Cryptography.HASH_SIZE];
    new BouncyCastleCryptography().sha256(image, 0, image.length, hash);
    return hash;
  }

  /** By its image type. One that no device has is left for a meter's checks to refuse. */
  public Product product() {
    int type = OtaFile.u16(file, OtaFile.IMAGE_TYPE_AT);
    return Arrays.stream(Product.values())
        .filter(product -> product.kind.imageType == type)
        .findFirst()
        .orElse(Product.ESME);
  }

  /** Whose signature it must have. */
  public String signer() {
    return switch (product().kind.owner) {
      case SUPPLIER_DS -> "supplier";
      case ACB_DS -> "broker";
      default -> "WAN provider";
    };
  }

  /** Runs the device's own checks, and then unpacks the code as its boot loader would. */
  public void verify(ByteView supplierKey, ByteView manufacturerKey) {
    ImageCheck check =
        new ImageCheck(new ReadOnly(), product().kind.imageType, new BouncyCastleCryptography());
    check.begin(0, file.length);
    boolean more = true;
    while (more) {
      more = check.work();
    }
    ImageFault fault = check.fault(supplierKey, manufacturerKey);
    if (fault != null) {
      throw refusal(fault.reason().replace("supplier", signer()));
    }
    try {
      new ImageContents(manufacturerImage()).writeJar(OutputStream.nullOutputStream());
    } catch (IOException | UserError problem) {
      throw refusal("its code cannot be unpacked: " + problem.getMessage());
    }
  }

  public List<String> describe() {
    byte[] image = manufacturerImage();
    return List.of(
        String.format("Version    %08X", OtaFile.u32(file, OtaFile.VERSION_AT)),
        String.format(
            "For        manufacturer %04X, image type %04X, hardware %04X to %04X",
            OtaFile.u16(file, OtaFile.MANUFACTURER_AT),
            OtaFile.u16(file, OtaFile.IMAGE_TYPE_AT),
            OtaFile.u16(file, OtaFile.MIN_HARDWARE_AT),
            OtaFile.u16(file, OtaFile.MAX_HARDWARE_AT)),
        "Size       " + file.length + " bytes, of which the Manufacturer Image is " + image.length,
        "Libraries  " + UserError.printable(String.join(" ", new ImageContents(image).libraries())),
        "Hash       " + HexFormat.of().withUpperCase().formatHex(hash()));
  }

  private byte[] manufacturerImage() {
    return Arrays.copyOfRange(file, OtaFile.HEADER_SIZE, file.length - OtaFile.TRAILER_SIZE);
  }

  private UserError refusal(String reason) {
    return new UserError(path + ": " + reason);
  }

  private final class ReadOnly implements Storage {
    @Override
    public boolean read(long address, byte[] into, int offset, int length) {
      System.arraycopy(file, (int) address, into, offset, length);
      return true;
    }

    @Override
    public boolean write(long address, byte[] from, int offset, int length) {
      return false;
    }

    @Override
    public boolean sync() {
      return true;
    }
  }
}
