using System.Collections.Concurrent;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Search.Columns;

/// <summary>The newest table of each schema that has been searched. A reader waits only for work on a table that it needs.</summary>
internal sealed class TableCache
{
    private readonly ConcurrentDictionary<long, Slot> slots = new();
    private long sweptAt;
    private int builds;
    private volatile KnownPlaces places = new(-1, []);

    /// <summary>How many times all the items of a schema have been read.</summary>
    public int Builds => builds;

    /// <summary>The table that a session shows, or null if another reader has already taken it past that session's newest change.</summary>
    public Table? Get(Session db, Schema schema, long newest, bool insist, CancellationToken cancel)
    {
        Sweep(db, newest);
        var slot = slots.GetOrAdd(schema.Id, _ => new Slot());
        var layout = TableWriter.LayoutOf(schema, db.Settings.Rates);
        bool Fits(Table table) => table.Since <= newest && newest <= table.Until && table.Layout == layout;

        return slot.Table is { } known && Fits(known) ? known : slot.Guarded(() =>
        {
            if (slot.Table is { } table && (Fits(table) || (table.Until > newest && !insist)))
            {
                return Fits(table) ? table : null;
            }

            // The work is not cancelled: the search that supersedes this one would only start it again.
            if (slot.Writer is not { } writer || writer.Table.Layout != layout || writer.Table.Until > newest
                || !writer.CatchUp(db, newest))
            {
                (slot.Table, slot.Writer) = (null, null);
                slot.Writer = new TableWriter(db, schema, newest);
                Interlocked.Increment(ref builds);
            }

            return slot.Table = slot.Writer.Table;
        }, cancel);
    }

    /// <summary>A column of free text for a table that the session shows. It is read once, and then kept up with the rest.</summary>
    public Column Texts(Session db, Table table, long schemaId, Field field, CancellationToken cancel)
    {
        var slot = slots.GetOrAdd(schemaId, _ => new Slot());
        return slot.Guarded(() =>
        {
            var writer = slot.Table?.Live == table.Live ? slot.Writer : null;
            if (writer is not null && writer.Table.LoadedTexts.Contains(field.Id))
            {
                return writer.Table.Fields[field.Id];
            }

            var texts = TableWriter.ReadTexts(db, table, schemaId, field);
            writer?.Adopt(field.Id, texts);
            slot.Table = slot.Writer?.Table;
            return texts.Column;
        }, cancel);
    }

    /// <summary>The containers that searches have read since the last change.</summary>
    public ConcurrentDictionary<Guid, Place> PlacesAt(long newest)
    {
        var known = places;
        return (known.Newest == newest ? known : places = new KnownPlaces(newest, [])).ByUuid;
    }

    private void Sweep(Session db, long newest)
    {
        if (newest > Interlocked.Read(ref sweptAt))
        {
            Interlocked.Exchange(ref sweptAt, newest);
            foreach (var gone in slots.Keys.Except(db.Scanner.LiveSchemas()))
            {
                slots.TryRemove(gone, out _);
            }
        }
    }

    private sealed record KnownPlaces(long Newest, ConcurrentDictionary<Guid, Place> ByUuid);

    private sealed class Slot
    {
        private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(20);

        private readonly Lock gate = new();
        private volatile Table? table;

        public Table? Table { get => table; set => table = value; }

        public TableWriter? Writer { get; set; }

        public T Guarded<T>(Func<T> work, CancellationToken cancel)
        {
            while (!gate.TryEnter(Patience))
            {
                cancel.ThrowIfCancellationRequested();
            }

            try
            {
                return work();
            }
            catch
            {
                // Half a row may have been written.
                (Table, Writer) = (null, null);
                throw;
            }
            finally
            {
                gate.Exit();
            }
        }
    }
}
