import java.nio.file.Path
import ptypes.api.*
import ptypes.collections.*
import ptypes.collections.FieldPath.anyField
import ptypes.collections.FieldPath.field

interface Author : Structure {
  @get:Unique var name: String
  var born: Int?
  var isLiving: Boolean
}

interface Book : Structure {
  @get:Id val id: Long
  var title: String
  @get:Indexed var author: Author
  var pages: Int
  val tags: MutableSet<String>

  val isLong: Boolean get() = pages > 500
}

interface Library : Structure {
  val authors: Table<Author>
  val books: Table<Book>
}

@JvmRecord data class Listing(val id: Long, val title: String, val tags: List<String>)

fun lend(path: Path) {
  Storage.open(path, Library::class.java).forKotlin().use { storage ->
    storage.write { tx ->
      val eliot = tx.root().authors.create { it.name = "George Eliot" }
      tx.root().books.create {
        it.title = "Middlemarch"
        it.author = eliot
        it.pages = 880
        it.tags += "novel"
      }
    }
    val long = storage.read { tx ->
      tx.root().books.where { it.author.name }.isEqualTo("George Eliot")
        .where(Book::pages).atLeast(500)
        .toList(Listing::class.java)
    }
    println(long) // [Listing(id=1, title=Middlemarch, tags=[novel])]
  }
}

enum class Wing { EAST, WEST }

@JvmRecord data class Place(val wing: Wing, val shelf: Int)

sealed interface Item : Structure {
  var place: Place?
}

interface Globe : Item {
  var xRay: Double
  var größe: Int
  var ärger: String?
  var isbn: String?
}

interface Room : Structure {
  var items: List<Item>
  val counts: Dict<String, Long>
  val byWing: SortedDict<Wing, PList<Item>>
}

@JvmRecord data class Measures(val xRay: Double, val ärger: String?, val place: Place?)

@JvmRecord data class Life(val name: String, val born: Int?, val isLiving: Boolean)

fun everyTransaction(path: Path) {
  Storage.builder(path).migration("nothing") { it.forEach("Book") { _ -> } }.open(Library::class.java).forKotlin().use { storage ->
    val ref = storage.writeAndGet { tx -> tx.ref(tx.create(Author::class.java) { it.name = "Homer" }.also(tx.root().authors::add)) }
    storage.write { ref.resolve(it).orElseThrow().born = null }
    storage.migrate { it.forEach("Book") { book -> book.set("pages", 881) } }
    storage.beginWrite().use { tx ->
      Structures.copy(Life("Homer", -750, false), ref.resolve(tx).get())
      tx.commit()
    }
    storage.snapshot().use { snapshot -> println(snapshot.read { it.root().authors.toList(Life::class.java) }) }
    val failure = runCatching { storage.write { it.root().books.clear(); throw java.io.IOException("undone") } }
    println(failure.exceptionOrNull()?.message + " " + storage.read { it.root().books.size })
    val plain: Storage<Library> = storage
    plain.write<RuntimeException> { check(it.root().books.single().isLong) }
    println(storage.schema().fields("Book"))
  }
}

fun everyQuery(path: Path) {
  Storage.open(path, Library::class.java).forKotlin().use { storage ->
    storage.read { tx ->
      val books = tx.root().books
      val authors = tx.root().authors
      println(
        listOf(
          books.where(Book::title).`is`("Middlemarch").count(),
          books.where(Book::pages).range(800, null).orderByDescending(Book::id).first().get().title,
          books.where(Book::pages).isIn(listOf(1, 881)).filter { it.isLong }.count(),
          authors.where(Author::born).isNull().orderBy { it.name }.toList().map { it.name },
          authors.where(Author::isLiving).isEqualTo(false).where(Author::name).matches { it.length < 6 }.exists(),
          books.sum(Book::pages),
          authors.average(Author::born).asDouble,
          books.max(Book::title).get(),
          authors.min(Author::born).get(),
          books.groupBy({ it.author.name }) { it.sum(Book::pages) },
          books.find(1).get().tags,
        )
      )
    }
  }
  Storage.open(path).forKotlin().use { storage ->
    storage.read { tx ->
      @Suppress("UNCHECKED_CAST") val books = tx.root()["books"] as Table<DynamicStructure>
      println(books.where(anyField("author", "name")).isEqualTo("George Eliot").orderBy(anyField("title")).sum(field("pages")))
      println(books.groupBy(anyField("pages")) { it.count() }.toString() + books.max(anyField("title")))
    }
  }
}

fun everyProperty() {
  Storage.temporary(Room::class.java).forKotlin().use { storage ->
    storage.write { tx ->
      val globe = tx.create(Globe::class.java).apply { place = Place(Wing.EAST, 2); xRay = 0.5; ärger = "ja" }
      tx.root().items = listOf(globe)
      tx.root().counts.add("globes", 1)
      tx.root().byWing.getOrCreate(Wing.EAST) += globe
      println(tx.schema().fields("Globe").map { it.name })
      println(Structures.copy(tx.root().items.single(), Measures::class.java))
    }
  }
}

fun main(args: Array<String>) {
  val path = Path.of(args[0])
  lend(path)
  everyTransaction(path)
  everyQuery(path)
  everyProperty()
}
