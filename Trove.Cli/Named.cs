using Trove.Core.Text;

namespace Trove.Cli;

/// <summary>Finds what someone names on the command line, in any letter case.</summary>
internal static class Named
{
    private const int MostListed = 20;

    public static T? Find<T>(IReadOnlyList<T> all, Func<T, string> nameOf, string name)
        where T : class =>
        all.FirstOrDefault(each => nameOf(each) == name)
        ?? all.FirstOrDefault(each => nameOf(each).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    public static T Get<T>(IReadOnlyList<T> all, Func<T, string> nameOf, string name, string what)
        where T : class
    {
        var known = string.Join(", ", all.Take(MostListed).Select(each => Problem.Quote(nameOf(each))))
            + (all.Count > MostListed ? ", …" : ".");
        return Find(all, nameOf, name)
            ?? throw new CommandException(
                $"there is no {what} {Problem.Quote(name)}. {(all is [] ? "There are none." : $"Choose from {known}")}");
    }
}
