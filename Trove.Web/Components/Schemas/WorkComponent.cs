using Microsoft.AspNetCore.Components;
using Trove.Core.Model.Drafts;
using Trove.Web.Components.Shared;

namespace Trove.Web.Components.Schemas;

/// <summary>A part of the schema editor. It is rendered again after every edit.</summary>
public abstract class WorkComponent : LibraryComponent
{
    [CascadingParameter] public SchemaWork Work { get; set; } = default!;

    protected SchemaDraft Draft => Work.Draft;
}
