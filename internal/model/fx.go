package model

import (
	"reflect"
	"strconv"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

const (
	fx  = "go.uber.org/fx"
	dig = "go.uber.org/dig"
)

// inject runs the functions of fx and dig that wire a program. An option stays
// unknown, and fx.New reads from it how it was made.
func (l *Libraries) inject(c symex.Call) ([]symex.Outcome, bool) {
	path, name := ir.Split(c.Name)
	if path != fx && path != dig {
		return nil, false
	}
	switch {
	case path == fx && name == "New":
		app := l.newContainer()
		app.call = c
		for _, invoked := range app.apply(c.Args[0], nil) {
			app.construct(invoked)
		}
		c.State = app.call.State
	case name == "Container.Provide", name == "Container.Decorate", name == "Container.Invoke":
		app := l.digOf(c)
		switch maker := app.annotate(&constructor{fn: c.Args[1]}, c.Args[2]); name {
		case "Container.Provide":
			app.add(app.providers, maker)
		case "Container.Decorate":
			app.add(app.decorators, maker)
		default:
			app.construct(maker)
		}
		return symex.Only(app.call.State, l.m.Zero(c.Result)), true
	case c.Result.Kind != ir.InterfaceKind || c.Result.IsError():
		return nil, false
	}
	return symex.Only(c.State, l.m.UnknownResult(c)), true
}

// digOf returns the container that a method is called on, ready for that call.
func (l *Libraries) digOf(c symex.Call) *container {
	id := 0
	if c.Args[0].MadeBy() == ir.Qualify(dig, "New") {
		id = c.Args[0].Symbol()
	}
	if l.digs[id] == nil {
		l.digs[id] = l.newContainer()
	}
	l.digs[id].call = c
	return l.digs[id]
}

// apply takes in a list of options of a module, and returns the functions that they invoke.
func (c *container) apply(options *symex.Value, in *module) (invoked []*constructor) {
	for _, option := range c.m.Elements(c.call.State, options) {
		switch path, name := ir.Split(option.MadeBy()); {
		case path != fx:
		case name == "Options":
			invoked = append(invoked, c.apply(option.Inputs()[0], in)...)
		case name == "Module":
			invoked = append(invoked, c.apply(option.Inputs()[1], &module{in})...)
		case name == "Invoke":
			invoked = append(invoked, c.constructors(option, in)...)
		case name == "Provide", name == "Supply":
			for _, maker := range c.constructors(option, in) {
				c.add(c.providers, maker)
			}
		case name == "Decorate", name == "Replace":
			for _, maker := range c.constructors(option, in) {
				c.add(c.decorators, maker)
			}
		}
	}
	return invoked
}

// constructors returns those that an option was given.
func (c *container) constructors(option *symex.Value, in *module) (all []*constructor) {
	for _, v := range c.m.Elements(c.call.State, option.Inputs()[0]) {
		if v.MadeBy() == ir.Qualify(fx, "Annotate") {
			all = append(all, c.annotate(&constructor{fn: v.Inputs()[0], module: in}, v.Inputs()[1]))
		} else {
			all = append(all, &constructor{fn: v, module: in})
		}
	}
	return all
}

func (c *container) annotate(maker *constructor, annotations *symex.Value) *constructor {
	for _, annotation := range c.m.Elements(c.call.State, annotations) {
		switch _, name := ir.Split(annotation.MadeBy()); name {
		case "ParamTags":
			maker.paramTags = c.tags(annotation.Inputs()[0])
		case "ResultTags":
			maker.resultTags = c.tags(annotation.Inputs()[0])
		case "Name":
			maker.resultTags = []reflect.StructTag{reflect.StructTag("name:" + strconv.Quote(annotation.Inputs()[0].Const.Text))}
		case "Group":
			maker.resultTags = []reflect.StructTag{reflect.StructTag("group:" + strconv.Quote(annotation.Inputs()[0].Const.Text))}
		case "As":
			maker.as = append(maker.as, c.interfaces(annotation.Inputs()[0]))
		}
	}
	return maker
}

func (c *container) tags(list *symex.Value) (tags []reflect.StructTag) {
	for _, tag := range c.m.Elements(c.call.State, list) {
		tags = append(tags, reflect.StructTag(tag.Const.Text))
	}
	return tags
}

// interfaces returns the types that a list points to, with nil for fx.Self.
func (c *container) interfaces(pointers *symex.Value) (types []*ir.Type) {
	for _, ptr := range c.m.Elements(c.call.State, pointers) {
		if types = append(types, nil); ptr.Type.Kind == ir.PointerKind {
			types[len(types)-1] = ptr.Type.Elem()
		}
	}
	return types
}
