package org.refmeter.board;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.refmeter.core.port.Storage;

/** A meter's store as one file in its directory, locked for as long as it is open. */
public final class FileStorage implements Storage, Closeable {
  private static final String NAME = "store";

  /** The file is made this long, and sparse, so that a copy which was cut short can be told. */
  private static final long SIZE = 4 << 20;

  private final RandomAccessFile file;
  private boolean syncing = true;

  private FileStorage(RandomAccessFile file) {
    this.file = file;
  }

  public static boolean existsIn(Path directory) {
    return Files.exists(directory.resolve(NAME), LinkOption.NOFOLLOW_LINKS);
  }

  /** Makes the file, which holds private keys, for its owner alone. It must not exist. */
  public static FileStorage create(Path directory) throws IOException {
    RandomAccessFile file =
        new RandomAccessFile(PrivateFiles.create(directory.resolve(NAME)).toFile(), "rw");
    file.setLength(SIZE);
    return new FileStorage(file);
  }

  public static FileStorage open(Path directory) {
    Path path = directory.resolve(NAME);
    if (!Files.isRegularFile(path)) {
      throw new UserError(directory + ": no meter here; make one with 'refmeter provision'");
    }
    try {
      FileStorage storage = new FileStorage(new RandomAccessFile(path.toFile(), "rw"));
      if (!storage.lock()) {
        storage.close();
        throw new UserError(directory + ": this meter is already running");
      }
      if (storage.file.length() < SIZE) {
        storage.close();
        throw new UserError(directory + ": the store is damaged: its file is cut short");
      }
      return storage;
    } catch (IOException e) {
      throw UserError.about(path, e);
    }
  }

  /**
   * With syncing off, writes still outlive the process but not a crash of the whole computer. That
   * is for running simulated months in seconds.
   */
  public void setSyncing(boolean syncing) {
    this.syncing = syncing;
    if (!sync()) {
      throw new UserError("the store cannot be made durable");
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
      if (syncing) {
        file.getFD().sync();
      }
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
      throw new UncheckedIOException(e);
    }
  }

  private boolean lock() throws IOException {
    try {
      return file.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }
}
