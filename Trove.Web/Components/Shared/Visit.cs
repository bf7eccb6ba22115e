using Trove.Core;
using Trove.Core.Model;

namespace Trove.Web.Components.Shared;

/// <summary>One browser tab's use of Trove.</summary>
internal sealed class Visit(TroveLibrary library, Actor actor)
{
    /// <summary>Who is using it. Every call on Core takes this.</summary>
    public Actor Actor => actor;

    /// <summary>Whether to offer the controls that write. Core still decides what is allowed.</summary>
    public bool MayEdit => library.MayWrite(actor);

    /// <summary>Whether to offer what only an owner may do.</summary>
    public bool MayManage => library.MayWrite(Actor, Role.Owner);
}
