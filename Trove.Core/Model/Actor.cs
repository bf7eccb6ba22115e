namespace Trove.Core.Model;

/// <summary>What someone may do. Each role may do all that the ones before it may.</summary>
public enum Role
{
    /// <summary>Not signed in: reads public collections.</summary>
    Visitor,
    Viewer,
    Editor,
    Owner,
}

/// <summary>Who is asking. Every operation takes one and decides what is allowed, whether a page, the API or a command called it.</summary>
public sealed record Actor(string Name, Role Role)
{
    /// <summary>Whoever has the data folder, or uses a Trove without accounts on its own machine.</summary>
    public static Actor Local { get; } = new("Owner", Role.Owner);

    public static Actor Visitor { get; } = new("Visitor", Role.Visitor);

    /// <summary>What they may do at this moment. For someone who signed in, it follows their account.</summary>
    public Role Role { get => Standing?.Invoke() ?? field; init; } = Role;

    /// <summary>Their account, if they signed in.</summary>
    public long? UserId { get; internal init; }

    internal Func<Role>? Standing { get; init; }

    internal Action<Change>? Watcher { get; private init; }

    /// <summary>The same actor, who is told of each change that they commit. A page uses it to offer Undo.</summary>
    public Actor Watching(Action<Change> committed) => this with { Watcher = Watcher + committed };

    public bool MayRead(Group group) => group.IsPublic || Role >= Role.Viewer;

    /// <summary>Refuses anyone below this role.</summary>
    internal void Require(Role role)
    {
        if (Role is var held && held < role)
        {
            throw held == Role.Visitor
                ? new TroveException(Refusal.SignInNeeded, "Sign in to do this.")
                : new TroveException(Refusal.Forbidden, $"Only an {role.ToString().ToLowerInvariant()} may do this.");
        }
    }
}
