using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Components;
using Trove.Core.Model.Drafts;

namespace Trove.Web.Components.Schemas.Settings;

/// <summary>The editor of one setting of one field.</summary>
public abstract class SettingComponent : WorkComponent
{
    [CascadingParameter] public DraftField Field { get; set; } = default!;

    /// <summary>The setting's key in the definition.</summary>
    [CascadingParameter(Name = nameof(Key))] public string Key { get; set; } = "";

    protected string Label => SettingLabels.Of(Key);

    protected void Set(JsonNode? value) => Work.Edit(_ => Field.Set(Key, value));
}
