using System.Globalization;
using Microsoft.AspNetCore.Components;
using Trove.Core.Fields;

namespace Trove.Web.Components.Fields;

/// <summary>The boxes for one value. <see cref="FieldEditor"/> adds the label, the errors and, for a list, the other members.</summary>
public abstract class EntryEditor : ComponentBase
{
    [Parameter, EditorRequired]
    public required FieldDraft Draft { get; set; }

    [Parameter, EditorRequired]
    public required Entry Entry { get; set; }

    /// <summary>The entry's place in its draft.</summary>
    [Parameter]
    public int Index { get; set; }

    /// <summary>The id of the field's editor, from which the ids of its parts are made.</summary>
    [Parameter]
    public string FieldId { get; set; } = "";

    [Parameter]
    public EventCallback OnChange { get; set; }

    [CascadingParameter]
    protected FormScope? Scope { get; set; }

    protected Field Field => Draft.Field;

    protected string Label => Field.IsList && !Draft.Kind.EditsWholeList ? $"{Field.Label} {Index + 1}" : Field.Label;

    protected string? Placeholder => Index > 0 && !Draft.Kind.EditsWholeList ? "Add another" : Field.Placeholder;

    protected string Id => $"{FieldId}-{Index}";

    /// <summary>The entry's value, if it has one yet.</summary>
    protected FieldValue? Value => Entry.IsBlank ? null : Draft.Read(Entry).Value?.Parts is [var only] ? only : null;

    /// <summary>The attributes of one box. <paramref name="part"/> tells it from the entry's other boxes.</summary>
    protected Dictionary<string, object?> Box(int box = 0, string? part = null, string? type = null)
    {
        var attributes = Group();
        attributes["aria-label"] = part is null ? Label : $"{Label}, {part}";
        attributes["id"] = box == 0 ? Id : null;
        attributes["type"] = type;
        attributes["autocomplete"] = "off";
        attributes["data-box"] = BoxKey(box);
        return attributes;
    }

    /// <summary>The attributes of a group of radio buttons.</summary>
    protected Dictionary<string, object?> Group() => new()
    {
        ["aria-label"] = Label,
        ["aria-required"] = Field.Required && Index == 0 ? "true" : null,
        ["aria-invalid"] = IsWrong ? "true" : null,
        ["aria-describedby"] = Draft.Error is null ? null : $"{FieldId}-error",
    };

    /// <summary>The attributes of a radio button that puts <paramref name="text"/> in the first box.</summary>
    protected Dictionary<string, object?> Radio(string text) => new()
    {
        ["type"] = "radio",
        ["name"] = Id,
        ["value"] = text,
        ["checked"] = Entry[0] == text,
        ["data-box"] = BoxKey(0),
        ["onchange"] = EventCallback.Factory.Create(this, () => SetAsync(text)),
    };

    protected Task SetAsync(string? text) => SetAsync(0, text);

    // The text is taken as it is, before any wait: Blazor would write any other text back over what has been typed since.
    protected Task SetAsync(int box, string? text)
    {
        Draft.Set(Entry, box, text ?? "");
        return OnChange.InvokeAsync();
    }

    /// <summary>In a list, only the members that cannot be read are marked, if there are any.</summary>
    private bool IsWrong =>
        Draft.Error is not null && ((!Entry.IsBlank && !Draft.Read(Entry).Ok) || Draft.Filled.All(other => Draft.Read(other).Ok));

    private string BoxKey(int box) => string.Create(CultureInfo.InvariantCulture, $"{Index}/{box}");
}
