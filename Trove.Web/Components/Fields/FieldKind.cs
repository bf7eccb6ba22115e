using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Web.Components.Fields.Editors;
using Trove.Web.Components.Fields.Views;

namespace Trove.Web.Components.Fields;

/// <summary>How the pages edit and show one kind of field.</summary>
internal sealed class FieldKind(Func<Field, bool> suits, Type editor, Type? view = null)
{
    /// <summary>The one place where a field type meets its components. The first that suits is taken, and the last suits any.</summary>
    private static readonly FieldKind[] All =
    [
        new(field => field is TextareaField, typeof(LongTextEditor)) { IsWide = true, IsLong = true },
        new(field => field is UrlField, typeof(UrlEditor), typeof(UrlView)),
        new(field => field is RatingField { ShowsStars: true }, typeof(StarsEditor), typeof(StarsView))
        {
            Spell = StarsEditor.Spell,
            Read = (field, entry, _) => field.ParseParts([entry[0]], TextStyle.Neutral),
        },
        new(field => field is NumberField, typeof(NumberEditor)),
        new(field => field is UnitField, typeof(QuantityEditor)),
        new(field => field is BooleanField, typeof(BooleanEditor)),
        new(field => field is MultiselectField, typeof(ChoicesEditor), typeof(ChoiceView)) { EditsWholeList = true },
        new(field => field is ChoiceField, typeof(ChoiceEditor), typeof(ChoiceView)),
        new(field => field is DateField, typeof(DateEditor)),
        new(field => field is DateTimeField, typeof(DateTimeEditor)) { Spell = DateTimeEditor.Spell, Read = DateTimeEditor.Read },
        new(field => field is RangeField, typeof(RangeEditor)) { Spell = RangeEditor.Spell, Read = RangeEditor.Read },
        new(field => field is LinkField, typeof(LinkEditor), typeof(LinkView)),
        new(field => field is ImageField, typeof(ImageEditor), typeof(ImageView)) { Read = ImageEditor.Read, IsWide = true },
        new(field => field is ChecklistField, typeof(ChecklistEditor), typeof(ChecklistView))
        {
            Spell = ChecklistEditor.Spell,
            Read = ChecklistEditor.Read,
            IsLong = true,
        },
        new(field => field is PairsField, typeof(PairEditor), typeof(PairsView))
        {
            Spell = PairEditor.Spell,
            Read = PairEditor.Read,
            IsLong = true,
        },
        new(field => field is StringField { IsFacet: true }, typeof(TextEditor), typeof(ChoiceView)),
        new(_ => true, typeof(TextEditor)),
    ];

    /// <summary>An <see cref="EntryEditor"/>.</summary>
    public Type Editor => editor;

    /// <summary>A <see cref="ValueView"/>.</summary>
    public Type View => view ?? typeof(PlainView);

    /// <summary>The text for each of the editor's boxes, from one value.</summary>
    public Func<Field, FieldValue, TextStyle, string[]> Spell { get; private init; } =
        (field, value, style) => [field.Format(value, style)];

    public Func<Field, Entry, TextStyle, Parsed<FieldValue>> Read { get; private init; } =
        (field, entry, style) => field.ParseParts([entry[0]], style);

    /// <summary>
    /// Whether the editor shows all of a list's members at once. It is then given the last entry, for what is being typed.
    /// </summary>
    public bool EditsWholeList { get; private init; }

    /// <summary>Whether the editor needs the whole width of a section, as every list does.</summary>
    public bool IsWide { get; private init; }

    /// <summary>Whether the value runs to several lines, and so goes under its label on a phone.</summary>
    public bool IsLong { get; private init; }

    public static FieldKind Of(Field field) => All.First(kind => kind.Suits(field));

    private bool Suits(Field field) => suits(field);
}
