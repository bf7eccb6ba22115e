using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Search.Columns;

/// <summary>Fills a column from stored bytes. Each subclass gives a row its entry, and adds that entry if it is new.</summary>
internal abstract class ColumnWriter(Column column)
{
    public Column Column { get; } = column;

    public void Write(int row, ReadOnlySpan<byte> stored) => Column.Codes[row] = stored.IsEmpty ? Column.None : EntryOf(stored);

    /// <summary>Free text is long and seldom compared, so its column says only whether there is a value until a query needs more.</summary>
    public static ColumnWriter For(Field field, CurrencyRates rates) =>
        field.IndexKind is IndexKind.Text or IndexKind.Presence ? new PresenceWriter() : ValueWriter.Of(field, rates);

    protected abstract int EntryOf(ReadOnlySpan<byte> stored);
}

internal sealed class PresenceWriter : ColumnWriter
{
    private readonly int present;

    public PresenceWriter()
        : base(new Column(sortsByNumber: false)) => present = Column.AddEntry([], []);

    public void Write(int row, bool isPresent) => Column.Codes[row] = isPresent ? present : Column.None;

    protected override int EntryOf(ReadOnlySpan<byte> stored) => present;
}

/// <summary>Items' names. They seldom repeat and are shown from the items themselves, so each is kept folded and not looked for.</summary>
internal sealed class NameWriter() : ColumnWriter(new Column(sortsByNumber: false))
{
    private const int ShortName = 256;

    protected override int EntryOf(ReadOnlySpan<byte> stored)
    {
        Span<byte> lower = stackalloc byte[ShortName];
        var folded = Ascii.ToLower(stored, lower, out var length) == System.Buffers.OperationStatus.Done
            ? lower[Ascii.Trim(lower[..length])]
            : NaturalOrder.Key(Encoding.UTF8.GetString(stored));
        return folded.IsEmpty ? Column.None : Column.AddEntry([Column.AddTerm(folded, [])], []);
    }
}

/// <summary>When items were added or changed, as ticks. Those of one import or bulk edit share an entry.</summary>
internal sealed class StampWriter() : ColumnWriter(new Column(sortsByNumber: true))
{
    private (long Ticks, int Entry) latest = (-1, Column.None);

    public void Write(int row, DateTime time) => Write(row, MemoryMarshal.AsBytes([time.Ticks]));

    protected override int EntryOf(ReadOnlySpan<byte> stored)
    {
        var ticks = MemoryMarshal.Read<long>(stored);
        return (latest = ticks == latest.Ticks ? latest : (ticks, Column.AddEntry([], [new Number(ticks)]))).Entry;
    }
}

/// <summary>A field's values, or the tags. A value is parsed only the first time that its bytes are met.</summary>
internal sealed class ValueWriter : ColumnWriter
{
    private readonly Func<ReadOnlySpan<byte>, IndexEntries, bool> read;
    private readonly IndexEntries indexed;
    private readonly IndexKind kind;
    private readonly ByteSet? values;
    private readonly Dictionary<string, int>? terms;
    private readonly List<int> entryTerms = [];
    private readonly List<Number> entryNumbers = [];

    private ValueWriter(IndexKind kind, CurrencyRates rates, Func<ReadOnlySpan<byte>, IndexEntries, bool> read)
        : base(new Column(sortsByNumber: kind is IndexKind.Number or IndexKind.Moment or IndexKind.Span))
    {
        (this.kind, this.read, indexed) = (kind, read, new IndexEntries(rates));
        (values, terms) = kind == IndexKind.Text ? (null, null) : (new ByteSet(), new Dictionary<string, int>());
    }

    public static ValueWriter Of(Field field, CurrencyRates rates) => new(field.IndexKind, rates, (json, indexed) =>
    {
        var value = field.Load(JsonElement.Parse(json));
        if (value is Misfit || value.IsNone)
        {
            return false;
        }

        field.Index(value, indexed);
        return true;
    });

    public static ValueWriter OfTags() => new(IndexKind.Choice, CurrencyRates.Default, (json, indexed) =>
    {
        for (var reader = new Utf8JsonReader(json); reader.Read();)
        {
            if (reader.TokenType == JsonTokenType.String && reader.GetString() is { } tag)
            {
                indexed.Terms.Add(tag);
            }
        }

        return indexed.Terms.Count > 0;
    });

    protected override int EntryOf(ReadOnlySpan<byte> stored)
    {
        // The set numbers values from zero, and the column from just after its entry for no value.
        if (values?.IndexOf(stored) is >= 0 and var known)
        {
            return known + 1;
        }

        indexed.Clear();
        if (!read(stored, indexed))
        {
            return Column.None;
        }

        values?.Add(stored);
        entryTerms.Clear();
        entryNumbers.Clear();
        indexed.Terms.ForEach(AddTerm);
        indexed.Numbers.ForEach(number => entryNumbers.Add(new Number(number)));
        return Column.AddEntry(CollectionsMarshal.AsSpan(entryTerms), CollectionsMarshal.AsSpan(entryNumbers));
    }

    private void AddTerm(string text)
    {
        if (terms is null || !terms.TryGetValue(text, out var term))
        {
            // A quantity's term is its unit, and mΩ is not MΩ.
            var spelled = Encoding.UTF8.GetBytes(text);
            term = Column.AddTerm(kind == IndexKind.Number ? spelled : NaturalOrder.Key(text), spelled);
            terms?.Add(text, term);
        }

        var folded = Column.Folded.View;
        foreach (var earlier in entryTerms)
        {
            if (folded[earlier].SequenceEqual(folded[term]))
            {
                return;
            }
        }

        entryTerms.Add(term);
    }
}
