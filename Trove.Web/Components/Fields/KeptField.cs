using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Web.Components.Fields;

/// <summary>
/// A field's draft on its way to another form: one opened after a reload, or built on a newer item or schema.
/// It describes its own field, which may have changed or gone by then.
/// </summary>
/// <param name="Id">The field's id.</param>
/// <param name="Name">The field's name.</param>
/// <param name="Type">The name of the field's type.</param>
/// <param name="Settings">The field's settings.</param>
/// <param name="Seen">The value from which the typing began, as neutral text.</param>
/// <param name="Entries">The text in each entry's boxes.</param>
/// <param name="Touched">Whether anything was typed.</param>
internal sealed record KeptField(
    string Id, string Name, string Type, JsonElement Settings, string Seen, IReadOnlyList<IReadOnlyList<string>> Entries, bool Touched)
{
    public static KeptField Of(FieldDraft draft) => new(
        draft.Field.Id,
        draft.Field.Name,
        draft.Field.Type.Name,
        draft.Field.Settings.Json,
        draft.Outdated ?? draft.Field.Format(draft.Original),
        [.. draft.Entries.Select(entry => entry.Boxes)],
        draft.IsTouched);

    /// <summary>Puts what was typed in a draft of the field as it is now. What has no place there is given back.</summary>
    public Stray? CarryTo(FieldDraft? draft)
    {
        var typed = Revive();
        if (draft is null or { Field: ComputedField })
        {
            return Unplaced(typed, draft is null ? "The field has been removed." : "The field has become a formula.");
        }

        var (field, read) = (draft.Field, typed.Read());
        var sameBoxes = typed.Kind == draft.Kind && typed.Field.IsList == field.IsList;
        var carried = read.Ok && !JsonElement.DeepEquals(Settings, field.Settings.Json) ? field.Convert(read.Value, typed.Field) : null;
        if (carried is not (null or Misfit))
        {
            draft.Show(carried);
        }
        else if (sameBoxes)
        {
            draft.Type(Entries);
        }
        else
        {
            return Unplaced(typed, $"The field has changed. {(carried as Misfit)?.Reason ?? read.Problem}");
        }

        draft.DropsMisfit = draft.Original is Misfit && !draft.Filled.Any();
        var seen = field.Convert(typed.Field.Fit(Seen, TextStyle.Neutral), typed.Field);
        var now = field.Format(draft.Original);
        draft.Outdated = now == Seen || now == field.Format(seen) ? null : Seen;
        return null;
    }

    /// <summary>Leaves newer typing alone, and gives back what was kept if it says something else.</summary>
    public Stray? YieldTo(FieldDraft newer) =>
        Revive() is var typed && typed.Text == newer.Text ? null : Unplaced(typed, "You have typed something else there since.");

    private static Stray? Unplaced(FieldDraft typed, string reason) => typed.Text == "" ? null : new(typed.Field.Label, typed.Text, reason);

    private FieldDraft Revive()
    {
        var type = FieldType.Find(Type) ?? FieldType.All[0];
        var draft = new FieldDraft(type.Create(Id, Name, Settings.ValueKind == JsonValueKind.Object ? Settings : JsonElement.Parse("{}")));
        draft.Type(Entries);
        return draft;
    }
}

/// <summary>Something that was typed into a field that can no longer take it.</summary>
internal sealed record Stray(string Label, string Text, string Reason);
