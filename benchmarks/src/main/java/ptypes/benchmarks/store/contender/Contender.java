package ptypes.benchmarks.store.contender;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import ptypes.benchmarks.store.table.Tables;

/** Everyone who is measured, in the order of the table's columns. */
public enum Contender {
  PTYPES("ptypes"),
  PTYPES_SORTED("ptypes SortedDict"),
  LMDB("LMDB"),
  LMDB_WRITEMAP("LMDB WRITEMAP"),
  CHRONICLE("Chronicle Map"),
  H2("H2 MVStore"),
  MAPDB("MapDB"),
  ROCKSDB("RocksDB"),
  SQLITE("SQLite"),
  FASTUTIL("fastutil"),
  RAW("raw file");

  private final String title;

  Contender(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Returns the name on the command line. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean isOurs() {
    return this == PTYPES || this == PTYPES_SORTED;
  }

  /** Tells a bound on what any store could do from a store. It has no table on disk. */
  public boolean isLimit() {
    return this == FASTUTIL || this == RAW;
  }

  public Tables tables() {
    return switch (this) {
      case PTYPES -> new PtypesTables(/* sorted= */ false);
      case PTYPES_SORTED -> new PtypesTables(/* sorted= */ true);
      case LMDB -> new LmdbTables(/* writeMap= */ false);
      case LMDB_WRITEMAP -> new LmdbTables(/* writeMap= */ true);
      case CHRONICLE -> new ChronicleTables();
      case H2 -> new H2Tables();
      case MAPDB -> new MapDbTables();
      case ROCKSDB -> new RocksTables();
      case SQLITE -> new SqliteTables();
      case FASTUTIL -> new FastutilTables();
      case RAW -> throw new UnsupportedOperationException("A raw file has no tables");
    };
  }

  /** Returns the flags that this contender's JVMs get, and no other's. */
  public List<String> jvmFlags() {
    return switch (this) {
      case PTYPES, PTYPES_SORTED, H2, FASTUTIL, RAW -> List.of();
      case LMDB, LMDB_WRITEMAP ->
          unsafe(
              "-Dlmdbjava.disable.checks=true",
              "--add-opens=java.base/java.nio=ALL-UNNAMED",
              "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
              "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED");
      case CHRONICLE ->
          unsafe(
              "-Dchronicle.analytics.disable=true",
              "-Dchronicle.announcer.disable=true",
              "-Djvm.resource.tracing=false",
              "--add-exports=java.base/jdk.internal.ref=ALL-UNNAMED",
              "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
              "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
              "--add-opens=java.base/java.io=ALL-UNNAMED",
              "--add-opens=java.base/java.lang=ALL-UNNAMED",
              "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
              "--add-opens=java.base/java.util=ALL-UNNAMED",
              "--add-opens=jdk.compiler/com.sun.tools.javac=ALL-UNNAMED",
              "--add-opens=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED");
      case MAPDB, ROCKSDB, SQLITE -> unsafe();
    };
  }

  /** Returns how the names of its jars begin. Other jars would only slow its start. */
  public List<String> jarPrefixes() {
    String prefixes =
        switch (this) {
          case PTYPES, PTYPES_SORTED -> "ptypes.api ptypes.mmap ptypes.collections ptypes.pkgutil";
          case LMDB, LMDB_WRITEMAP -> "lmdbjava native- agrona jnr- jffi asm-";
          case CHRONICLE -> "chronicle affinity posix compiler javapoet jna jnr- jffi asm- slf4j";
          case H2 -> "h2-";
          case MAPDB -> "mapdb kotlin eclipse-collections guava failureaccess lz4 elsa";
          case ROCKSDB -> "rocksdbjni";
          case SQLITE -> "sqlite-jdbc";
          case FASTUTIL -> "fastutil";
          case RAW -> "benchmarks";
        };
    return List.of(prefixes.split(" "));
  }

  private static List<String> unsafe(String... more) {
    List<String> flags = new ArrayList<>(List.of(more));
    flags.add("--enable-native-access=ALL-UNNAMED");
    flags.add("--sun-misc-unsafe-memory-access=allow");
    return flags;
  }
}
