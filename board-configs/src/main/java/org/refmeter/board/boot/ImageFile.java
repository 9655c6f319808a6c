package org.refmeter.board.boot;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.refmeter.board.PrivateFiles;
import org.refmeter.board.UserError;
import org.refmeter.core.port.Storage;
import org.refmeter.core.update.Slots;

/** The boot record and the two slots, as one sparse file in a meter's directory. */
final class ImageFile implements Storage, AutoCloseable {
  private final Path path;
  private final RandomAccessFile file;

  /** Makes the file if there is none. */
  ImageFile(Path directory) {
    path = directory.resolve("images");
    try {
      boolean isNew = !Files.exists(path);
      file = new RandomAccessFile((isNew ? PrivateFiles.create(path) : path).toFile(), "rw");
      if (file.length() < Slots.SIZE) {
        file.setLength(Slots.SIZE);
        try (FileChannel names = FileChannel.open(directory)) {
          names.force(true);
        }
      }
    } catch (IOException e) {
      throw UserError.about(path, e);
    }
  }

  /** Keeps other boot loaders out until it is closed. False if one is there first. */
  boolean lock() {
    try {
      return file.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    } catch (IOException e) {
      throw UserError.about(path, e);
    }
  }

  @Override
  public boolean read(long address, byte[] into, int offset, int length) {
    try {
      file.seek(address);
      file.readFully(into, offset, length);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public boolean write(long address, byte[] from, int offset, int length) {
    try {
      file.seek(address);
      file.write(from, offset, length);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public boolean sync() {
    try {
      file.getFD().sync();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw UserError.about(path, e);
    }
  }
}
