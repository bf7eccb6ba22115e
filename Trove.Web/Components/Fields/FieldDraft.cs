using System.Globalization;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Web.Components.Fields;

/// <summary>What has been typed for one field, whether or not it is a value yet.</summary>
public sealed class FieldDraft
{
    private readonly List<Entry> entries = [];
    private IReadOnlyList<Entry> start = [];

    /// <param name="field">The field.</param>
    /// <param name="original">What it holds to begin with.</param>
    public FieldDraft(Field field, FieldValue? original = null)
    {
        Field = field;
        Kind = FieldKind.Of(field);
        Original = original ?? FieldValue.None;
        Reset();
    }

    public Field Field { get; }

    public FieldValue Original { get; }

    /// <summary>Shown beside the field until it is next edited.</summary>
    public string? Error { get; set; }

    /// <summary>Whether the boxes say anything other than what they began with.</summary>
    public bool IsTouched => DropsMisfit || !Filled.Select(entry => entry.Boxes).SequenceEqual(start.Select(entry => entry.Boxes), Same);

    internal FieldKind Kind { get; }

    internal TextStyle Style { get; } = TextStyle.Of(CultureInfo.CurrentCulture);

    /// <summary>
    /// A list that has room ends with a blank entry, so that the next member can be typed without waiting for the server.
    /// </summary>
    internal IReadOnlyList<Entry> Entries => entries;

    internal IEnumerable<Entry> Filled => entries.Where(entry => !entry.IsBlank);

    internal bool DropsMisfit { get; set; }

    /// <summary>
    /// The value from which the typing began, as neutral text, if someone else has replaced it with <see cref="Original"/>.
    /// </summary>
    internal string? Outdated { get; set; }

    internal bool Clashes => Outdated is not null && IsTouched && Read().Value != Original;

    /// <summary>What the boxes say, for a person to read, even if it is no value.</summary>
    internal string Text => IsTouched && Read() is { Ok: true } read
        ? Field.Format(read.Value, Style)
        : string.Join('\n', Filled.Select(entry => string.Join(' ', entry.Boxes).Trim()));

    private static EqualityComparer<IReadOnlyList<string>> Same { get; } =
        EqualityComparer<IReadOnlyList<string>>.Create((a, b) => a is not null && b is not null && a.SequenceEqual(b));

    /// <summary>The value, or why there is none. What was not touched comes back as it was, a misfit too.</summary>
    public Parsed<FieldValue> Read()
    {
        if (!IsTouched)
        {
            return Original;
        }

        var members = new List<FieldValue>();
        foreach (var member in Filled.Select(Read))
        {
            if (!member.Ok)
            {
                return member;
            }

            members.AddRange(member.Value.Parts);
        }

        return Field.Check(new ListValue(members));
    }

    /// <summary>
    /// The value for an <see cref="ItemEdit"/>. <paramref name="byName"/> lets it go to the fields of that name in other schemas.
    /// </summary>
    /// <exception cref="TroveException">What was typed is no value. <see cref="Error"/> then says why.</exception>
    public FieldInput ToInput(bool byName = false)
    {
        var read = Read();
        Error = read.Problem;
        return !read.Ok ? throw TroveException.About(Field.Name, read.Problem)
            : byName ? FieldInput.ValueByName(Field, read.Value)
            : FieldInput.Value(Field, read.Value);
    }

    /// <summary>Goes back to <see cref="Original"/>.</summary>
    public void Reset()
    {
        start = [.. EntriesOf(Original)];
        (DropsMisfit, Outdated) = (false, null);
        Show(Original);
    }

    internal Parsed<FieldValue> Read(Entry entry) => entry.Untouched ?? Kind.Read(Field, entry, Style);

    internal void Show(FieldValue value) => Replace(EntriesOf(value));

    /// <summary>Fills the boxes. Members that read as they did at the start stand for the same values as then.</summary>
    internal void Type(IEnumerable<IReadOnlyList<string>> typed) => Replace(typed
        .Select(boxes => new Entry(boxes))
        .Select(entry => new Entry(entry.Boxes, start.FirstOrDefault(old => Same.Equals(old.Boxes, entry.Boxes))?.Untouched)));

    /// <summary>Takes over an earlier draft's entries if they say the same. Their boxes then stay, and so do keys on their way.</summary>
    internal void KeepBoxesOf(FieldDraft? earlier)
    {
        if (earlier?.Kind == Kind && earlier.Entries.Select(entry => entry.Boxes).SequenceEqual(entries.Select(entry => entry.Boxes), Same))
        {
            entries.Clear();
            entries.AddRange(earlier.Entries);
        }
    }

    internal void Set(Entry entry, int box, string text)
    {
        entry[box] = text;
        Edited();
    }

    /// <summary>Adds a member before the entry that is being typed.</summary>
    internal void Add(string text)
    {
        entries.Insert(entries.Count - 1, new Entry([text]));
        Edited();
    }

    internal void Remove(Entry entry)
    {
        entries.Remove(entry);
        Edited();
    }

    internal void Move(Entry entry, int steps)
    {
        var to = entries.IndexOf(entry) + steps;
        if (to >= 0 && to <= entries.FindLastIndex(other => !other.IsBlank) && entries.Remove(entry))
        {
            entries.Insert(to, entry);
            Edited();
        }
    }

    private IEnumerable<Entry> EntriesOf(FieldValue value) =>
        value is Misfit ? [] : value.Parts.Select(part => new Entry(Kind.Spell(Field, part, Style), part));

    private void Replace(IEnumerable<Entry> next)
    {
        var kept = next.Where(entry => !entry.IsBlank).ToList();
        entries.Clear();
        entries.AddRange(kept);
        if (Kind.EditsWholeList)
        {
            entries.Add(new Entry([]));
        }

        Edited();
    }

    private void Edited()
    {
        Error = null;
        var hasRoom = Field.IsList && !Kind.EditsWholeList && (Field.MaxCount <= 1 || entries.Count < Field.MaxCount);
        if (entries.Count == 0 || (hasRoom && !entries[^1].IsBlank))
        {
            entries.Add(new Entry([]));
        }
    }
}
