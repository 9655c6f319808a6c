package org.refmeter.cosem.classes;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.store.Ring;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Result;

/**
 * Class 7: a log, read as a compact array (GBCS 18.2.1.1). An entry in the ring starts with its
 * time, and is laid out as a row of that array.
 */
public final class ProfileGeneric implements CosemObject {
  private static final int BUFFER = 2;
  private static final int ENTRIES_PER_SLICE = 1024;

  private final Ring ring;
  private final ByteView description;
  private final int rowSize;
  private final ByteView entry = new ByteView();
  private long next;
  private long end;
  private int mark;

  /** The columns may stop short of the end of an entry. */
  public ProfileGeneric(Ring ring, DataType... columns) {
    this.ring = ring;
    ByteWriter described = new ByteWriter(2 + columns.length);
    described.u8(DataType.STRUCTURE.tag()).u8(columns.length);
    int size = 0;
    for (DataType column : columns) {
      described.u8(column.tag());
      size += column.size();
    }
    description = ByteView.of(described.array());
    rowSize = size;
  }

  @Override
  public Result get(int attribute, Call call) {
    if (attribute != BUFFER) {
      return Result.READ_WRITE_DENIED;
    }
    next = ring.first();
    end = ring.end();
    mark = call.out.beginCompactArray(description);
    return resume(call);
  }

  /** Every entry is looked at, because a clock that was put back leaves them out of order. */
  @Override
  public Result resume(Call call) {
    for (long stop = Math.min(end, next + ENTRIES_PER_SLICE); next < stop; next++) {
      if (ring.read(next, entry) && entry.u32(0) >= call.from && entry.u32(0) <= call.to) {
        call.out.raw().bytes(entry.array(), entry.offset(), rowSize);
      }
    }
    if (next < end) {
      return Result.IN_PROGRESS;
    }
    call.out.end(mark);
    return Result.SUCCESS;
  }
}
