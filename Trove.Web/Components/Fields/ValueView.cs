using System.Globalization;
using Microsoft.AspNetCore.Components;
using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Web.Components.Fields;

/// <summary>Shows a value that fits its field, with all its members. See <see cref="FieldValueView"/>.</summary>
public abstract class ValueView : ComponentBase
{
    [Parameter, EditorRequired]
    public required Field Field { get; set; }

    [Parameter, EditorRequired]
    public required FieldValue Value { get; set; }

    /// <summary>The item that holds the value. Without it there are no pictures, and no links to filters.</summary>
    [Parameter]
    public Item? Item { get; set; }

    /// <summary>If given, a value that can be changed in place offers that.</summary>
    [Parameter]
    public EventCallback<Func<FieldValue, FieldValue>> OnEdit { get; set; }

    protected string Display(FieldValue value) => Field.Display(value, CultureInfo.CurrentCulture);
}
