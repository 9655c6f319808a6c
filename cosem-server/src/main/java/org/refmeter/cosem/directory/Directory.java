package org.refmeter.cosem.directory;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.cosem.xdlms.CosemObject;

/** The objects of the one logical device, by logical name and by short name. */
public final class Directory {
  private static final int FIRST_BASE_NAME = 0x0100;

  private static final int BUCKET_BITS = 10;

  private final List<Listing> listings = new ArrayList<>();

  /** A hash table by logical name, chained through the listings. A Map would box its keys. */
  private final Listing[] buckets = new Listing[1 << BUCKET_BITS];

  private int nextBaseName = FIRST_BASE_NAME;

  @StartUp
  public Listing add(CosemClass type, long obis, CosemObject object) {
    Listing listing = addAt(nextBaseName, type, obis, object);
    nextBaseName += type.span();
    return listing;
  }

  /** For the few objects whose base names the Blue Book reserves. */
  @StartUp
  public Listing addAt(int baseName, CosemClass type, long obis, CosemObject object) {
    if (find(type.id, obis) != null) {
      throw new IllegalStateException("two objects have the name " + obis);
    }
    Listing listing = new Listing(type, obis, object);
    listing.baseName = baseName;
    listing.nextInBucket = buckets[bucketOf(obis)];
    buckets[bucketOf(obis)] = listing;
    listings.add(listing);
    return listing;
  }

  public int size() {
    return listings.size();
  }

  public Listing get(int index) {
    return listings.get(index);
  }

  @Nullable
  public Listing find(int classId, long obis) {
    Listing listing = buckets[bucketOf(obis)];
    while (listing != null && (listing.obis != obis || listing.type.id != classId)) {
      listing = listing.nextInBucket;
    }
    return listing;
  }

  /** True if an association sees an object of this name, whatever its class. */
  public boolean shows(long obis, int clearance) {
    for (int i = 0; i < size(); i++) {
      if (get(i).obis == obis && get(i).isVisible(clearance)) {
        return true;
      }
    }
    return false;
  }

  /** The object among whose short names this one lies. */
  @Nullable
  public Listing holding(int shortName) {
    for (int i = 0; i < size(); i++) {
      int offset = shortName - get(i).baseName;
      if (offset >= 0 && offset < get(i).type.span() && offset % CosemClass.NAME_STEP == 0) {
        return get(i);
      }
    }
    return null;
  }

  /** Fibonacci hashing, which spreads names that differ in any one field. */
  private static int bucketOf(long obis) {
    return (int) ((obis * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BUCKET_BITS));
  }
}
