/** An ordered map of bytes in a ptypes file, with commits of its own. It knows nothing of Kafka. */
package ptypes.kafka.file;
