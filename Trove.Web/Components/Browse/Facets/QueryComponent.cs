using Microsoft.AspNetCore.Components;
using Trove.Core.Search;

namespace Trove.Web.Components.Browse.Facets;

/// <summary>A control that shows part of the page's query and edits it.</summary>
public abstract class QueryComponent : ComponentBase
{
    [Parameter, EditorRequired]
    public Query Query { get; set; } = Query.Everything;

    [Parameter]
    public EventCallback<Query> OnChange { get; set; }
}
