using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using SQLitePCL;

namespace Trove.Core.Storage;

/// <summary>
/// Reads the ids for one token straight from the pages of the FTS5 index, whose file format is set out in SQLite's fts5_index.c.
/// MATCH sorts and merges what a bitmap takes in any order, and so needs some twenty times as long for each id.
/// A test holds this class to the answers of MATCH.
/// </summary>
internal sealed class WordPages
{
    private const int StructureId = 10;
    private const int SegmentShift = 37;
    private const int TombstoneSegments = 1 << 16;
    private const char MainIndex = '0';

    private readonly Connection db;
    private readonly List<Segment> segments = [];

    private WordPages(Connection db) => this.db = db;

    private static ReadOnlySpan<byte> KnownFormat => [0xFF, 0, 0, 1];

    /// <summary>The index as a connection's snapshot shows it, or null if it is not laid out in the way that is known here.</summary>
    public static WordPages? Open(Connection db)
    {
        var (pages, structure, at) = (new WordPages(db), Block(db, StructureId), 8);
        if (structure.Length < at || !structure.AsSpan(4).StartsWith(KnownFormat)
            || db.Number("SELECT v FROM items_fts_config WHERE k = 'version'") != 4)
        {
            return null;
        }

        // Skipped: the counts of segments and writes; each level's merge progress; each segment's origins and counts of entries.
        long Next(int after = 0) => Enumerable.Range(0, after + 1).Aggregate(0L, (_, _) => Varint(structure, ref at));
        var levels = Next();
        Next(after: 1);
        for (; levels > 0; levels--)
        {
            for (var count = Next(after: 1); count > 0; count--)
            {
                pages.segments.Add(new Segment(Id: Next(), FirstPage: Next(), LastPage: Next(), Tombstones: new byte[]?[Next(after: 2)]));
                Next(after: 1);
            }
        }

        return pages;
    }

    /// <summary>Marks the items that hold a token, or any token that starts with it.</summary>
    public void Mark(string token, bool isPrefix, IdMarks marks)
    {
        const string Sql = """
            SELECT block FROM items_fts_data WHERE id <= $3 AND id >= max($2, ($1 << 37) + coalesce(
                (SELECT pgno >> 1 FROM items_fts_idx WHERE segid = $1 AND term <= $4 ORDER BY term DESC LIMIT 1), 0)) ORDER BY id
            """;
        var (wanted, term) = (Encoding.UTF8.GetBytes(MainIndex + token), new byte[64]);
        foreach (var segment in segments.Where(each => each.FirstPage > 0))
        {
            var start = segment.Id << SegmentShift;
            using var leaves = db.Prepare(Sql, segment.Id, start + segment.FirstPage, start + segment.LastPage, wanted).ExecuteReader();
            for (var isInside = false; leaves.Read() && ReadLeaf(raw.sqlite3_column_blob(leaves.Handle, 0), ref isInside, segment);)
            {
            }
        }

        // A leaf is a header, then terms each followed by its ids, then the terms' offsets. False when no later leaf can match.
        bool ReadLeaf(ReadOnlySpan<byte> leaf, ref bool isInside, Segment segment)
        {
            int at = BinaryPrimitives.ReadUInt16BigEndian(leaf), end = BinaryPrimitives.ReadUInt16BigEndian(leaf[2..]);
            for (int footer = end, offset = 0; ;)
            {
                var (isFirst, isLast) = (footer == end, footer >= leaf.Length);
                offset = isLast ? end : offset + (int)Varint(leaf, ref footer);
                if (isInside && at > 0)
                {
                    ReadIds(leaf[at..offset], segment, marks);
                }

                if (isLast)
                {
                    return isInside || isPrefix;
                }

                at = offset;
                var (shared, own) = (isFirst ? 0 : (int)Varint(leaf, ref at), (int)Varint(leaf, ref at));
                Array.Resize(ref term, Math.Max(term.Length, shared + own));
                leaf.Slice(at, own).CopyTo(term.AsSpan(shared));
                at += own;
                var order = term.AsSpan(0, isPrefix ? Math.Min(shared + own, wanted.Length) : shared + own).SequenceCompareTo(wanted);
                isInside = order == 0;
                if (order > 0)
                {
                    return false;
                }
            }
        }
    }

    private static byte[] Block(Connection db, long id) =>
        db.Rows(row => row.GetFieldValue<byte[]>(0), "SELECT block FROM items_fts_data WHERE id = $1", id).FirstOrDefault([]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Varint(ReadOnlySpan<byte> bytes, ref int at)
    {
        long next = bytes[at++], value = next & 0x7F;
        while (next >= 0x80)
        {
            next = bytes[at++];
            value = (value << 7) | (next & 0x7F);
        }

        return value;
    }

    /// <summary>Each id is a step from the one before, and is followed by its positions, which may run on into the next leaf.</summary>
    private void ReadIds(ReadOnlySpan<byte> list, Segment segment, IdMarks marks)
    {
        var hasTombstones = segment.Tombstones.Length > 0;
        for (var (at, id) = (0, 0L); at < list.Length;)
        {
            id += Varint(list, ref at);
            var positions = (int)(Varint(list, ref at) >> 1);
            at += positions;
            if (!hasTombstones || !IsDeleted(id, segment))
            {
                marks.Add(id);
            }
        }
    }

    /// <summary>The ids that were deleted from a segment are in a hash table, spread over some pages.</summary>
    private bool IsDeleted(long id, Segment segment)
    {
        var (hash, index) = Math.DivRem(id, segment.Tombstones.Length);
        var page = segment.Tombstones[index] ??= Block(db, ((segment.Id + TombstoneSegments) << SegmentShift) + index);
        var width = page[0] == sizeof(uint) ? sizeof(uint) : sizeof(ulong);
        var slots = page.AsSpan(8);
        var at = (int)(hash % Math.Max(1, slots.Length / width)) * width;
        for (var tried = 0; tried < slots.Length; tried += width, at = at + width < slots.Length ? at + width : 0)
        {
            var stored = width == sizeof(uint)
                ? BinaryPrimitives.ReadUInt32BigEndian(slots[at..])
                : BinaryPrimitives.ReadInt64BigEndian(slots[at..]);
            if (stored == id || stored == 0)
            {
                return stored == id;
            }
        }

        return false;
    }

    private sealed record Segment(long Id, long FirstPage, long LastPage, byte[]?[] Tombstones);
}
